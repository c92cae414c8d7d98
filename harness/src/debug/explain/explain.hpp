#pragma once

#include <iosfwd>

#include "debug/explain/advisor.hpp"

namespace bl55 {

struct ExplainOptions {
  std::optional<Millivolts> vlcd{};
  bool only_warnings = false;
};

/// Plays the vector on the model without checking its expectations. Writes each byte's meaning, the
/// glass whenever it changes, and likely mistakes. Returns those, each once.
std::vector<Warning> explain(std::ostream& out, const Vector& vector,
                             const ExplainOptions& options = {});

/// "3.3V", "3.3" or "3300 mV", in any letter case.
[[nodiscard]] std::optional<Millivolts> parse_voltage(std::string_view text);

}  // namespace bl55
