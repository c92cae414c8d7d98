#pragma once

#include <vector>

#include "base/support/words.hpp"

namespace bl55::capture {

using Cells = std::vector<std::string_view>;

inline constexpr std::string_view no_break_space = "\xC2\xA0";

/// Without spaces (no-break ones too) and quotes around it.
[[nodiscard]] std::string_view unquoted(std::string_view text);

/// The tab, semicolon, bar or comma between this line's cells.
[[nodiscard]] char separator_of(std::string_view line);
/// Splits a row into unquoted cells, less the empty ones at its end. Spaces divide it as they
/// divide words, but a unit in brackets stays with its heading.
void split_row(std::string_view line, char separator, Cells& cells);

/// Reads a column of times: numbers, or ISO 8601 stamps, which count seconds from the first.
class TimeColumn {
 public:
  [[nodiscard]] std::optional<double> parse(std::string_view cell);

 private:
  std::optional<std::int64_t> first_second_;
};

}  // namespace bl55::capture
