#pragma once

#include <string>
#include <vector>

#include "stimulus/import/cells.hpp"
#include "stimulus/import/samples.hpp"

namespace bl55::capture {

/// What the first lines of a table of samples say about it.
struct TableLayout {
  char separator = ',';
  std::vector<Channel> channels{};  ///< Channel::index is the column.
  std::vector<int> radixes{};       ///< By column, for a vector's cells.
  std::optional<std::size_t> time_column{};
  std::vector<std::size_t> other_time_columns{};
  std::optional<double> unit{};
  double start = 0;             ///< Added to each time, in that unit.
  std::vector<float> scales{};  ///< By column: the volts in its unit.
  std::int64_t first_row = 0;   ///< Line numbers.
  std::int64_t header = 0;
  bool has_preamble = false;  ///< An oscilloscope's settings fill the lines above the header.
};

/// Empty if the lines are not mostly rows of numbers or levels.
[[nodiscard]] std::optional<TableLayout> find_layout(const std::vector<std::string>& head);

/// A number, or a simulator's letter for a level.
[[nodiscard]] std::optional<float> value_of(std::string_view cell);

[[nodiscard]] inline bool is_comment(std::string_view line) {
  // A spreadsheet's errors, such as #DIV/0! and #N/A, are damaged cells.
  const bool is_error =
      line.starts_with("#DIV/") || line.starts_with("#N/A") || line.starts_with("#VALUE!");
  return line.starts_with(';') || (line.starts_with('#') && !is_error);
}

}  // namespace bl55::capture
