#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace bl55::mutation {

/// As in AIGER: twice a node's number, plus 1 if it is inverted.
using Literal = unsigned;
inline constexpr Literal low = 0;
inline constexpr Literal high = 1;

/// A sequential and-inverter graph. Equal gates are shared, and constants are folded.
class Circuit {
 public:
  struct Latch {
    Literal now = low;
    Literal next = low;
    std::string word{};  ///< The register that it is a bit of.
  };
  using Outputs = std::map<std::string, Literal>;
  using Feed = std::function<Literal(const std::string& input)>;
  /// What one clock makes of a circuit's inputs and state.
  struct Step {
    Outputs outputs;
    std::vector<Literal> state;
  };

  /// Reads ASCII AIGER with symbols, its gates in order. Throws InputError.
  [[nodiscard]] static Circuit read(const std::filesystem::path& path);

  [[nodiscard]] size_t state_bits() const { return latches_.size(); }
  /// The marked latches, and all that they can come to change.
  [[nodiscard]] std::vector<bool> reach_of(std::vector<bool> marked) const;

  Literal add_input(std::string name = {});
  /// It starts low. Returns its number.
  size_t add_latch();
  Latch& latch(size_t number) { return latches_[number]; }
  [[nodiscard]] const Latch& latch(size_t number) const { return latches_[number]; }
  /// What `now` was a clock ago, and low at first.
  Literal delayed(Literal now);
  Outputs& outputs() { return outputs_; }
  [[nodiscard]] const Outputs& outputs() const { return outputs_; }
  Literal both(Literal a, Literal b);
  Literal either(Literal a, Literal b) { return both(a ^ 1, b ^ 1) ^ 1; }
  Literal differ(Literal a, Literal b) { return either(both(a, b ^ 1), both(a ^ 1, b)); }
  Literal choose(Literal condition, Literal then, Literal otherwise) {
    return either(both(condition, then), both(condition ^ 1, otherwise));
  }

  /// Adds a copy of another circuit's logic, fed with these inputs and this state.
  Step add_step(const Circuit& other, const Feed& input, const std::vector<Literal>& state);
  /// Adds a copy of another circuit, with its latches.
  Outputs add_instance(const Circuit& other, const Feed& input);

  /// Binary AIGER, with these outputs in place of its own.
  [[nodiscard]] std::string to_aiger(std::span<const Literal> outputs) const;

 private:
  struct Gate {
    Literal out = low;
    Literal a = low;
    Literal b = low;
  };

  Literal add_node() { return 2 * ++nodes_; }

  unsigned nodes_ = 0;
  std::vector<std::pair<std::string, Literal>> inputs_;
  Outputs outputs_;
  std::vector<Latch> latches_;
  std::vector<Gate> gates_;
  std::map<std::pair<Literal, Literal>, Literal> shared_;
};

}  // namespace bl55::mutation
