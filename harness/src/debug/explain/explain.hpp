#pragma once

#include <filesystem>
#include <iosfwd>

#include "bl55/internal/advisor.hpp"
#include "bl55/vector/vector.hpp"

namespace bl55 {

struct ExplainOptions {
  std::optional<Millivolts> vlcd{};
  std::optional<GlassLayout> glass{};
  bool only_warnings = false;
};

/// Plays the vector on the model without checking its expectations. Writes each byte's meaning, the
/// glass whenever it changes, and likely mistakes. Returns those, each once.
/// Throws InputError if the glass does not fit the vector's chips.
std::vector<Warning> explain(std::ostream& out, const Vector& vector,
                             const ExplainOptions& options = {});

/// Throws InputError.
[[nodiscard]] GlassLayout read_glass_layout(const std::filesystem::path& path);

/// "3.3V", "3.3" or "3300 mV", in any letter case.
[[nodiscard]] std::optional<Millivolts> parse_voltage(std::string_view text);

}  // namespace bl55
