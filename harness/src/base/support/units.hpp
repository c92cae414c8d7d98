#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "bl55/model/time.hpp"

namespace bl55 {

/// "1.5ms", "-300 ns", "2 µs", "1min", "1h", in any letter case. Empty if malformed or too large.
[[nodiscard]] std::optional<Time> parse_time(std::string_view text);
/// "100kHz", "12 MHz", in any letter case. Empty unless well-formed and above zero.
[[nodiscard]] std::optional<Frequency> parse_frequency(std::string_view text);

/// Each reads back as the same value.
[[nodiscard]] std::string to_text(Time time);
[[nodiscard]] std::string to_text(Frequency frequency);

}  // namespace bl55
