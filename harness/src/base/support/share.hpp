#pragma once

#include <fmt/core.h>

namespace bl55 {

/// "41 of 42 bins, 97.6%". It is rounded down, so 100.0% means all.
[[nodiscard]] inline std::string share_text(size_t part, size_t whole, std::string_view unit) {
  const size_t tenths = whole == 0 ? 0 : 1000 * part / whole;
  return fmt::format("{} of {} {}, {}.{}%", part, whole, unit, tenths / 10, tenths % 10);
}

}  // namespace bl55
