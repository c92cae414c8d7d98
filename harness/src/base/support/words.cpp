#include "base/support/words.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>

namespace bl55 {

std::string_view take_word(std::string_view& text) {
  const auto* const first = std::find_if_not(text.begin(), text.end(), is_space);
  const auto* const last = std::find_if(first, text.end(), is_space);
  text = {last, text.end()};
  return {first, last};
}

std::optional<std::uint64_t> parse_unsigned(std::string_view digits, int base) {
  std::uint64_t value = 0;
  const auto result = std::from_chars(digits.begin(), digits.end(), value, base);
  if (result.ec != std::errc{} || result.ptr != digits.end()) return std::nullopt;
  return value;
}

std::optional<double> parse_number(std::string_view text) {
  constexpr std::string_view minus_sign = "\xE2\x88\x92";
  std::string plain;
  if (text.find(',') != std::string_view::npos || text.starts_with(minus_sign)) {
    plain = text;
    if (text.starts_with(minus_sign)) plain.replace(0, minus_sign.size(), "-");
    std::ranges::replace(plain, ',', '.');
    text = plain;
  }
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  const auto result = std::from_chars(text.begin(), text.end(), value);
  if (result.ec != std::errc{} || result.ptr != text.end()) return std::nullopt;
  return std::abs(value) < 1e30 ? std::optional(value) : std::nullopt;
}

}  // namespace bl55
