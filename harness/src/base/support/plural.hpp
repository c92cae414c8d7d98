#pragma once

#include <cstdint>
#include <string>

namespace bl55 {

/// "1,234,567".
[[nodiscard]] inline std::string with_commas(std::int64_t number) {
  std::string text = std::to_string(number);
  for (auto at = std::ssize(text) - 3; at > (number < 0 ? 1 : 0); at -= 3) text.insert(at, 1, ',');
  return text;
}

/// "1 frame", "2,880 frames".
[[nodiscard]] inline std::string plural(std::int64_t count, const std::string& noun) {
  return with_commas(count) + " " + noun + (count == 1 ? "" : "s");
}

}  // namespace bl55
