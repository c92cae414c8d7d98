#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace bl55::recording {

/// One of a clone file's Verilog expressions, worked out from the values in a recording. It knows
/// names, selections, numbers, concatenation and the plain operators, all without sign.
class PortExpression {
 public:
  /// A value for each slot, as capture::SampleSink gets them.
  using Values = std::span<const float>;
  /// Empty if any bit that it rests on is X or Z.
  using Number = std::optional<std::uint64_t>;
  /// The slots of a signal's bits, rightmost first: all of them, or those with this index.
  using Resolver =
      std::function<std::vector<int>(const std::string& name, std::optional<int> index)>;
  struct Unreadable : std::runtime_error {
    using std::runtime_error::runtime_error;
  };

  /// Throws Unreadable. `$code` has `code_bits` bits.
  PortExpression(std::string_view text, const Resolver& resolve, int code_bits = 1);
  explicit PortExpression(int slot);

  [[nodiscard]] int width() const { return node_.width; }
  [[nodiscard]] Number number(Values values, std::uint64_t code = 0) const {
    return node_.value({values, code});
  }
  /// A bit that is only wired through keeps an X, a Z or a voltage.
  [[nodiscard]] float bit(Values values, int index) const;
  /// Empty if that bit is more than a signal of the recording.
  [[nodiscard]] std::optional<int> slot(int index) const;

 private:
  struct Inputs {
    Values values;
    std::uint64_t code = 0;
  };
  struct Wire {
    int slot = 0;
    bool inverted = false;
  };
  struct Node {
    std::function<Number(const Inputs&)> value{};
    int width = 1;
    std::vector<Wire> wires{};  ///< One for each bit, if it is only wiring.
  };
  class Parser;

  [[nodiscard]] static Node wiring(std::vector<Wire> wires);

  Node node_;
};

}  // namespace bl55::recording
