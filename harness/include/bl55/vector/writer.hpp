#pragma once

#include <iosfwd>
#include <string_view>

#include "bl55/vector/vector.hpp"

namespace bl55 {

// What is written reads back as the same vector, and means the same to any YAML reader.

/// `comment` may have several lines, and heads the file.
[[nodiscard]] std::string to_yaml(const Vector& vector, std::string_view comment = {});

/// The same in two parts, for a vector too long to hold: everything up to `steps:`, then each step.
void write_header(std::ostream& out, const Vector& vector, std::string_view comment = {});
void write_step(std::ostream& out, const Vector& vector, const Step& step);

/// As in a `bus` step: "S", "70+", "RN=A5", "0b101".
[[nodiscard]] std::string to_text(const Token& token);
/// "com0", "seg39".
[[nodiscard]] std::string to_text(Pin pin);

}  // namespace bl55
