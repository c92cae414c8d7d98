#include "stimulus/import/cells.hpp"

#include <chrono>

namespace bl55::capture {
namespace {

/// Calls `visit` with the offset of each character outside quotes.
template <class Visit>
void for_each_unquoted(std::string_view line, Visit&& visit) {
  bool quoted = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    quoted ^= line[at] == '"';
    if (!quoted) visit(at);
  }
}

}  // namespace

std::string_view unquoted(std::string_view text) {
  const auto is_edge = [](char c) { return is_space(c) || c == '"'; };
  while (!text.empty() && (is_edge(text.front()) || text.starts_with(no_break_space))) {
    text.remove_prefix(is_edge(text.front()) ? 1 : no_break_space.size());
  }
  while (!text.empty() && (is_edge(text.back()) || text.ends_with(no_break_space))) {
    text.remove_suffix(is_edge(text.back()) ? 1 : no_break_space.size());
  }
  return text;
}

char separator_of(std::string_view line) {
  line = line.substr(0, line.find_last_not_of(" \t") + 1);
  // A comma comes last, as it may be a decimal one; a tab may only pad another separator.
  for (const char separator : {';', '|', '\t'}) {
    bool found = false;
    for_each_unquoted(line, [&](std::size_t at) {
      found |= line[at] == separator && at > 0 && line[at - 1] != ',';
    });
    if (found) return separator;
  }
  return ',';
}

void split_row(std::string_view line, char separator, Cells& cells) {
  cells.clear();
  if (separator == ' ') {
    for (auto word = take_word(line); !word.empty(); word = take_word(line)) {
      const bool is_unit = !cells.empty() && (word[0] == '[' || word[0] == '(');
      if (is_unit) cells.back() = {cells.back().begin(), word.end()};
      if (!is_unit) cells.push_back(unquoted(word));
    }
    return;
  }
  std::size_t start = 0;
  for_each_unquoted(line, [&](std::size_t at) {
    if (line[at] != separator) return;
    cells.push_back(unquoted(line.substr(start, at - start)));
    start = at + 1;
  });
  cells.push_back(unquoted(line.substr(start)));
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

// 2024-05-01T08:20:18.204048396+00:00. One capture has one time zone.
std::optional<double> TimeColumn::parse(std::string_view cell) {
  using namespace std::chrono;
  if (cell.size() < 19 || cell[4] != '-' || cell[13] != ':') return parse_number(cell);
  bool valid = true;
  const auto field = [&](std::size_t at, std::size_t length) {
    const auto value = parse_unsigned(cell.substr(at, length));
    valid &= value.has_value();
    return static_cast<int>(value.value_or(0));
  };
  const year_month_day date = year(field(0, 4)) / field(5, 2) / field(8, 2);
  const seconds in_day = hours(field(11, 2)) + minutes(field(14, 2));
  const auto second = parse_number(cell.substr(17, cell.find_first_of("zZ+- ", 17) - 17));
  if (!valid || !date.ok() || !second) return std::nullopt;
  const std::int64_t whole = (sys_days(date) + in_day).time_since_epoch().count();
  if (!first_second_) first_second_ = whole;
  return static_cast<double>(whole - *first_second_) + *second;
}

}  // namespace bl55::capture
