#pragma once

#include <fmt/core.h>

#include "base/support/units.hpp"
#include "stimulus/vector/limits.hpp"

namespace bl55::cli {

/// Empty if the option was not given. Throws InputError.
inline std::optional<Frequency> frequency_option(std::string_view option, const std::string& text,
                                                 Frequency fastest) {
  if (text.empty()) return std::nullopt;
  const auto value = parse_frequency(text);
  if (value && *value >= slowest_clock && *value <= fastest) return value;
  throw InputError(fmt::format("{}: '{}' is not a frequency from {} to {}", option, text,
                               to_text(slowest_clock), to_text(fastest)));
}

}  // namespace bl55::cli
