#pragma once

#include "base/yaml/node.hpp"
#include "bl55/vector/vector.hpp"

namespace bl55 {

/// One hex digit, or `x` for any value, in either letter case.
[[nodiscard]] std::optional<Masked> parse_nibble(char digit);
/// The low four bits as a hex digit, or `x` unless all of them matter.
[[nodiscard]] char nibble_text(Masked nibble);

/// Reads the `write` and `bus` steps of one vector, within the limit on its tokens.
class TokenReader {
 public:
  explicit TokenReader(const Device& first) : first_(first) {}

  [[nodiscard]] BusStep write(const yaml::Node& node);
  [[nodiscard]] BusStep bus(const yaml::Node& node);

 private:
  enum class Context : std::uint8_t { Write, Bus };

  void read(const yaml::Node& node, Context context, BusStep& step);
  void read_item(const yaml::Node& item, Context context, BusStep& step);
  void read_word(const yaml::Node& node, std::string_view word, Context context, BusStep& step);
  void append(const yaml::Node& node, const Token& token, std::int64_t count, BusStep& step);

  Device first_;
  std::int64_t total_ = 0;
};

}  // namespace bl55
