#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace bl55 {

[[nodiscard]] constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

/// Takes the first word off `text`. Empty at its end.
std::string_view take_word(std::string_view& text);

/// All of `digits`, with no sign or prefix.
[[nodiscard]] std::optional<std::uint64_t> parse_unsigned(std::string_view digits, int base = 10);
/// A finite number with a decimal point or comma.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);

}  // namespace bl55
