// Raw samples as CSV: a row per sample or per change, with or without a header and a time column.
#include <algorithm>
#include <array>

#include "base/support/text.hpp"
#include "base/support/units.hpp"
#include "stimulus/import/cells.hpp"
#include "stimulus/import/formats.hpp"
#include "stimulus/import/sample_decoder.hpp"

namespace bl55::capture {
namespace {

std::optional<bool> level_of(std::string_view cell) {
  if (cell == "0" || cell == "1") return cell == "1";
  const auto number = parse_number(cell);
  if (number == 0.0 || number == 1.0) return number == 1.0;
  return std::nullopt;
}

bool is_level(std::string_view cell) { return level_of(cell).has_value(); }

bool is_comment(std::string_view line) { return line.starts_with(';') || line.starts_with('#'); }

/// What a table's first lines say about it.
struct Layout {
  char separator = ',';
  std::vector<std::string> names;  ///< One per column.
  std::optional<std::size_t> time_column;
  std::optional<double> unit;
  std::int64_t header_line = 0;
};

/// The text after the colon of one of sigrok's comments, such as "; Samplerate: 2 MHz".
std::string sigrok_comment(const std::vector<std::string>& head, std::string_view key) {
  for (const std::string& line : head) {
    const std::size_t colon = line.find(':');
    if (is_comment(line) && colon != std::string::npos &&
        lowercase(trimmed(std::string_view(line).substr(1))).starts_with(key)) {
      return line.substr(colon + 1);
    }
  }
  return {};
}

/// The seconds in the unit that a heading such as "Time [ms]" or "nanoseconds" names.
std::optional<double> unit_of(std::string heading) {
  struct Unit {
    std::string_view word;
    std::string_view symbol;
    double seconds;
  };
  constexpr std::array<Unit, 7> units{{{"femtoseconds", "fs", 1e-15},
                                       {"picoseconds", "ps", 1e-12},
                                       {"nanoseconds", "ns", 1e-9},
                                       {"microseconds", "us", 1e-6},
                                       {"microseconds", "\xC2\xB5s", 1e-6},
                                       {"milliseconds", "ms", 1e-3},
                                       {"seconds", "s", 1}}};
  while (heading.ends_with(']') || heading.ends_with(')')) heading.pop_back();
  const std::string last = heading.substr(heading.find_last_of("[(_ /") + 1);
  for (const Unit& unit : units) {
    if (last == unit.word || last == unit.symbol) return unit.seconds;
  }
  return std::nullopt;
}

void find_time_column(Layout& layout, std::optional<Frequency> rate) {
  for (std::size_t column = 0; column < layout.names.size(); ++column) {
    const std::string name = lowercase(layout.names[column]);
    const bool counts = name.starts_with("sample") || name == "index";
    const bool is_time = name.starts_with("time") || name == "t" || name.ends_with("seconds") ||
                         (name.size() > 2 && name.starts_with('t') && unit_of(name));
    if (counts && !layout.time_column) layout.time_column = column;
    if (!is_time) continue;
    layout.time_column = column;
    // Under a bare "Time", sigrok counts in the largest unit that a sample fills.
    double usual = 1;
    while (rate && usual * rate->hertz > 1.000001) usual /= 1000;
    layout.unit = unit_of(name).value_or(usual);
    return;
  }
}

Layout find_layout(const std::vector<std::string>& head) {
  const auto first_row = std::ranges::find_if(head, is_sample_row);
  Layout layout;
  if (first_row == head.end()) return layout;
  layout.separator = separator_of(*first_row);
  Cells cells;
  split_row(*first_row, layout.separator, cells);
  const std::size_t columns = cells.size();
  for (auto line = first_row; line != head.begin() && layout.names.empty();) {
    split_row(*--line, layout.separator, cells);
    if (cells.size() < columns || is_comment(*line)) continue;
    for (std::size_t at = 0; at < columns; ++at) layout.names.push_back(decode_text(cells[at]));
    layout.header_line = line - head.begin() + 1;
  }
  const auto rate = parse_frequency(trimmed(sigrok_comment(head, "samplerate")));
  if (rate) layout.unit = 1 / rate->hertz;
  find_time_column(layout, rate);
  while (layout.names.size() < columns) layout.names.push_back(std::to_string(layout.names.size()));

  // A first column that holds more than levels is the time, whatever its heading.
  for (auto line = first_row; line != head.end() && !layout.time_column && columns > 2; ++line) {
    split_row(*line, layout.separator, cells);
    if (!is_sample_row(*line) || cells.empty() || level_of(cells[0]) ||
        !TimeColumn().parse(cells[0]))
      continue;
    layout.time_column = 0;
    layout.unit = 1;
  }
  // sigrok heads each column "logic", and lists the names in a comment.
  const std::string listed = sigrok_comment(head, "channels");
  split_row(listed, ',', cells);
  const std::size_t first = layout.time_column ? 1 : 0;
  if (cells.size() + first == columns) {
    for (std::size_t at = first; at < columns; ++at)
      layout.names[at] = decode_text(cells[at - first]);
  }
  return layout;
}

/// The columns that hold levels, and no voltages, at the top of the table.
std::vector<Channel> channels_of(const Layout& layout, const std::vector<std::string>& head) {
  std::vector<bool> is_logic(layout.names.size(), false);
  std::vector<bool> is_analog = is_logic;
  Cells cells;
  for (const std::string& line : head) {
    if (!is_sample_row(line)) continue;
    split_row(line, layout.separator, cells);
    for (std::size_t at = 0; at < std::min(cells.size(), is_logic.size()); ++at) {
      if (level_of(cells[at])) {
        is_logic[at] = true;
      } else if (parse_number(cells[at]) &&
                 cells[at].find_first_of(".,") != std::string_view::npos) {
        is_analog[at] = true;
      }
    }
  }
  std::vector<Channel> channels;
  for (std::size_t at = 0; at < is_logic.size(); ++at) {
    if (!is_logic[at] || is_analog[at] || at == layout.time_column) continue;
    channels.push_back({layout.names[at], std::to_string(at), static_cast<int>(at)});
  }
  return channels;
}

std::optional<std::uint64_t> levels_of(const Cells& cells, const std::vector<Channel>& channels) {
  std::uint64_t levels = 0;
  for (std::size_t at = 0; at < channels.size(); ++at) {
    const std::size_t column = channels[at].index;
    const auto level = column < cells.size() ? level_of(cells[column]) : std::nullopt;
    if (!level) return std::nullopt;
    levels |= std::uint64_t{*level} << at;
  }
  return levels;
}

}  // namespace

bool is_sample_row(std::string_view line) {
  constexpr std::size_t max_columns = 1024;
  Cells cells;
  split_row(line, separator_of(line), cells);

  return cells.size() <= max_columns && std::ranges::count_if(cells, is_level) >= 2 &&
         !is_comment(line);
}

void read_sample_table(Lines& lines, Recording& recording) {
  recording.source = "CSV of samples";
  const Layout layout = find_layout(lines.head());
  SampleDecoder decoder(channels_of(layout, lines.head()), layout.unit, recording);
  TimeColumn times;
  Cells cells;
  std::string previous;
  double rows = 0;
  for (std::string_view line; lines.next(line);) {
    if (!layout.time_column && line == previous && rows > 0) {
      ++rows;
      continue;
    }
    if (lines.number() == layout.header_line || (line.starts_with("; ") && rows == 0)) continue;
    split_row(line, layout.separator, cells);
    double time = rows;
    if (const auto column = layout.time_column) {
      time = *column < cells.size() ? times.parse(cells[*column]).value_or(untimed) : untimed;
    }
    const auto levels = is_comment(line) ? std::nullopt : levels_of(cells, decoder.watched());
    if (levels && !std::isnan(time)) {
      decoder.sample(time, *levels, lines.number());
      previous = line;
      ++rows;
    } else if (rows > 0 && cells.size() > 1 && !is_comment(line) &&
               std::ranges::any_of(cells, is_level)) {
      // Skipping a damaged sample could change a byte.
      recording.fail(lines.number(), excerpt(line) + (levels ? " has no time that can be read"
                                                             : " has a level that is not 0 or 1"));
    } else {
      recording.skip(lines.number(), line);
    }
  }
  decoder.finish();
}

}  // namespace bl55::capture
