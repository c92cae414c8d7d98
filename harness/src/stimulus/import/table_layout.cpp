// Tables of samples have no standard. These are the tops of those that instruments write:
//   Saleae      Time [s],Channel 0,Channel 1
//   sigrok      ; Channels (2/8): SCL, SDA  /  ; Samplerate: 2 MHz  /  logic,logic
//   Vivado ILA  Sample in Buffer,Sample in Window,TRIGGER,scl,sda  /  Radix - UNSIGNED,...,HEX
//   Rigol       X,CH1,CH2,Start,Increment,  /  Sequence,Volt,Volt,-2e-05,2.5e-06
//               CH1V,CH2V,t0 =-2e-03, tInc = 4e-07,     or     Time(s),CH1V,CH2V
//   Siglent     settings  /  Source,CH1,CH2  /  Second,Volt,Volt
//   Tektronix   settings  /  TIME,CH1,CH2
#include "stimulus/import/table_layout.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "base/support/text.hpp"
#include "base/support/units.hpp"

namespace bl55::capture {
namespace {

constexpr std::size_t max_columns = 1024;

bool is_value(std::string_view cell) { return value_of(cell).has_value(); }
bool is_datum(std::string_view cell) { return is_value(cell) || TimeColumn().parse(cell); }
bool is_level(std::string_view cell) { return value_of(cell) == 0.0F || value_of(cell) == 1.0F; }

/// The unit at the end of a heading such as "Time [ms]", "t_ns" or "(V)", in lower case.
std::string unit_word(std::string_view heading) {
  while (heading.ends_with(']') || heading.ends_with(')')) heading.remove_suffix(1);
  return lowercase(heading.substr(heading.find_last_of("[(_ /") + 1));
}

std::optional<double> seconds_in(std::string_view heading) {
  static const std::map<std::string, double> units{{"femtosecond", 1e-15}, {"fs", 1e-15},
                                                   {"picosecond", 1e-12},  {"ps", 1e-12},
                                                   {"nanosecond", 1e-9},   {"ns", 1e-9},
                                                   {"microsecond", 1e-6},  {"us", 1e-6},
                                                   {"\xC2\xB5s", 1e-6},    {"\xCE\xBCs", 1e-6},
                                                   {"millisecond", 1e-3},  {"ms", 1e-3},
                                                   {"second", 1},          {"s", 1}};
  std::string word = unit_word(heading);
  if (word.ends_with("seconds")) word.pop_back();
  return units.contains(word) ? std::optional(units.at(word)) : std::nullopt;
}

std::optional<float> volts_in(std::string_view heading) {
  const std::string word = unit_word(heading);
  if (word == "v" || word == "volt" || word == "volts" || word == "voltage") return 1;
  return word == "mv" ? std::optional(1e-3F) : std::nullopt;
}

/// Whether this is a row of units or radixes, between the names and the samples.
bool is_unit_row(std::span<const std::string_view> cells) {
  const auto is_unit = [](std::string_view cell) {
    const std::string word = lowercase(cell);
    if (word.find_first_of("[(_ /", 1) != std::string::npos) return false;
    return seconds_in(cell) || volts_in(cell) || word == "sequence" || word == "value";
  };
  const auto is_radix = [](std::string_view cell) { return lowercase(cell).starts_with("radix"); };
  const auto is_word = [](std::string_view cell) { return !cell.empty() && !is_value(cell); };
  return std::ranges::any_of(cells, is_radix) ||
         2 * std::ranges::count_if(cells, is_unit) > std::ranges::count_if(cells, is_word);
}

bool names_time(const std::string& name) {
  return name.starts_with("time") || name == "t" || name.ends_with("seconds") ||
         (name.size() > 2 && name.starts_with('t') && seconds_in(name));
}

/// "CH1(V)", "CH1 [mV]" and Rigol's "CH1V" are all CH1.
std::string without_volts(std::string name) {
  if (name.size() == 4 && name.starts_with("CH") && name.ends_with('V')) name.pop_back();
  const std::size_t open = name.find_last_of("[(");
  if (open == 0 || open == std::string::npos || !volts_in(name)) return name;
  return std::string(trimmed(name.substr(0, open)));
}

class LayoutFinder {
 public:
  explicit LayoutFinder(const std::vector<std::string>& head) : head_(head) {}

  std::optional<TableLayout> find() {
    if (!find_rows()) return std::nullopt;
    find_names();
    find_time();
    name_by_comment();
    find_channels();
    return layout_;
  }

 private:
  [[nodiscard]] Cells cells_of(std::size_t line) const {
    Cells cells;
    split_row(head_[line], layout_.separator, cells);
    return cells;
  }

  /// The lines that have two values or more, when split at `separator`.
  [[nodiscard]] std::vector<std::size_t> rows_with(char separator) const {
    std::vector<std::size_t> rows;
    Cells cells;
    for (std::size_t at = 0; at < head_.size(); ++at) {
      const char own = separator_of(head_[at]);
      if (is_comment(head_[at]) || own != (separator == ' ' ? ',' : separator)) continue;
      split_row(head_[at], separator, cells);
      const auto values = std::ranges::count_if(cells, is_datum);
      const bool mostly = 2 * values > std::ssize(cells) - std::ranges::count(cells, "");
      const bool levels = separator != ' ' && std::ranges::count_if(cells, is_level) >= 2;
      if (cells.size() <= max_columns && values >= 2 && (mostly || levels)) rows.push_back(at);
    }
    return rows;
  }

  // Settings above the header have numbers too, but not in every column that the samples fill.
  bool find_rows() {
    std::vector<std::size_t> lines;
    for (const char separator : {',', ';', '|', '\t', ' '}) {
      std::vector<std::size_t> found = rows_with(separator);
      if (found.size() <= lines.size()) continue;
      lines = std::move(found);
      layout_.separator = separator;
    }
    std::vector<std::size_t> values(max_columns);
    for (const std::size_t line : lines) {
      const Cells cells = cells_of(line);
      for (std::size_t at = 0; at < cells.size(); ++at) {
        values[at] += is_datum(cells[at]) ? 1 : 0;
      }
    }
    std::vector<std::size_t> filled;
    for (std::size_t at = 0; at < max_columns; ++at) {
      if (2 * values[at] > lines.size()) filled.push_back(at);
    }
    if (filled.size() < 2) return false;
    first_column_ = filled.front();
    columns_ = filled.back() + 1;
    for (const std::size_t line : lines) {
      Cells cells = cells_of(line);
      if (rows_.empty() && (cells.size() < columns_ || !is_datum(cells[first_column_]))) continue;
      if (rows_.empty()) layout_.first_row = static_cast<std::int64_t>(line) + 1;
      rows_.push_back(std::move(cells));
    }
    return !rows_.empty() && 4 * std::ssize(rows_) > std::ssize(head_) - layout_.first_row;
  }

  void find_names() {
    for (auto line = static_cast<std::size_t>(layout_.first_row) - 1;
         line-- > 0 && header_.empty();) {
      const Cells cells = cells_of(line);
      if (cells.size() < columns_ || is_comment(head_[line])) continue;
      if (TimeColumn().parse(cells[first_column_])) continue;
      const bool of_units = units_.empty() && is_unit_row(std::span(cells).first(columns_));
      // Numbers under another line of headings are no names, but a damaged row.
      const bool is_under_headings =
          line > 0 && !is_comment(head_[line - 1]) && cells_of(line - 1).size() >= columns_;
      if (!of_units && is_under_headings && std::ranges::count_if(cells, is_value) >= 2 &&
          !names_time(lowercase(cells[0]))) {
        layout_.first_row = static_cast<std::int64_t>(line) + 1;
        continue;
      }
      (of_units ? units_ : header_) = cells;
      layout_.header = static_cast<std::int64_t>(line) + 1;
    }
    // Names with spaces in them cannot be matched to columns that spaces divide.
    if (layout_.separator == ' ' && header_.size() != rows_[0].size()) header_.clear();
    columns_ = std::max(columns_, std::min(header_.size(), rows_[0].size()));
    for (std::size_t at = 0; at < columns_; ++at) {
      names_.push_back(at < header_.size() ? decode_text(header_[at]) : std::to_string(at));
    }
  }

  /// The text after the colon of one of sigrok's comments, such as "; Samplerate: 2 MHz".
  [[nodiscard]] std::string_view comment(std::string_view key) const {
    for (const std::string_view line : head_) {
      const std::size_t colon = line.find(':');
      if (is_comment(line) && colon != std::string::npos &&
          lowercase(trimmed(line.substr(1))).starts_with(key)) {
        return trimmed(line.substr(colon + 1));
      }
    }
    return {};
  }

  /// One of Rigol's numbers: "key = 1e-6" in the header, or under the heading `name`.
  [[nodiscard]] std::optional<double> setting(std::string_view key, std::string_view name) const {
    for (std::size_t at = 0; at < header_.size(); ++at) {
      const std::string cell = lowercase(header_[at]);
      const std::size_t equals = cell.find('=');
      if (cell == name && at < units_.size()) return parse_number(units_[at]);
      if (equals == std::string::npos || trimmed(cell.substr(0, equals)) != key) continue;
      std::string_view number = trimmed(std::string_view(cell).substr(equals + 1));
      if (number.ends_with('s')) number.remove_suffix(1);
      return parse_number(number);
    }
    return std::nullopt;
  }

  /// The values of the first column, if they only grow.
  [[nodiscard]] std::vector<double> ramp() const {
    std::vector<double> values;
    TimeColumn times;
    for (const Cells& row : rows_) {
      if (const auto value = times.parse(row[0])) values.push_back(*value);
    }
    std::size_t rises = 0;
    std::size_t falls = 0;
    for (std::size_t at = 1; at < values.size(); ++at) {
      rises += values[at] > values[at - 1] ? 1 : 0;
      falls += values[at] < values[at - 1] ? 1 : 0;
    }
    if (rises < 2 || 10 * falls > rises) values.clear();
    return values;
  }

  void find_time() {
    const auto rate = parse_frequency(comment("samplerate"));
    if (rate) layout_.unit = 1 / rate->hertz;
    if (const auto step = setting("tinc", "increment"); step > 0) {
      layout_.unit = step;
      layout_.start = setting("t0", "start").value_or(0) / *step;
      const auto counter = std::ranges::find(names_, "x", lowercase);
      if (counter != names_.end()) layout_.time_column = counter - names_.begin();
      return;
    }
    bool named = false;
    for (std::size_t column = 0; column < columns_; ++column) {
      const std::string name = lowercase(names_[column]);
      const auto unit = column < units_.size() ? seconds_in(units_[column]) : std::nullopt;
      if ((name.starts_with("sample") || name == "index") && !layout_.time_column)
        layout_.time_column = column;
      if (named && name == lowercase(names_[*layout_.time_column]))
        layout_.other_time_columns.push_back(column);
      if (named || (!unit && !names_time(name))) continue;
      named = true;
      layout_.time_column = column;
      // Under a bare "Time", sigrok counts in the largest unit that a sample fills.
      double usual = 1;
      while (rate && usual * rate->hertz > 1.000001) usual /= 1000;
      layout_.unit = unit.value_or(seconds_in(name).value_or(usual));
    }
    // A first column that only grows is the time, whatever its heading, or counts the samples.
    const std::vector<double> values =
        layout_.time_column || columns_ < 3 ? std::vector<double>() : ramp();
    if (values.empty()) return;
    layout_.time_column = 0;
    if (values.back() - values.front() != static_cast<double>(values.size() - 1)) layout_.unit = 1;
  }

  // sigrok heads each column "logic", and lists the names in a comment.
  void name_by_comment() {
    Cells listed;
    split_row(comment("channels"), ',', listed);
    const std::size_t first = layout_.time_column ? 1 : 0;
    if (listed.size() + first != columns_) return;
    for (std::size_t at = first; at < columns_; ++at) names_[at] = decode_text(listed[at - first]);
  }

  struct Census {
    int values = 0;
    int ones = 0;
    int others = 0;  ///< Numbers that are no level.
  };

  [[nodiscard]] Census census(std::size_t column) const {
    Census count;
    for (const Cells& row : rows_) {
      const auto value = column < row.size() ? value_of(row[column]) : std::nullopt;
      if (!value) continue;
      ++count.values;
      if (*value != 0) ++(*value == 1 || !std::isfinite(*value) ? count.ones : count.others);
    }
    return count;
  }

  // A few odd numbers among ones are damage, to be reported with their lines, and not voltages.
  void find_channels() {
    static const std::map<std::string, int> radixes{
        {"binary", 2}, {"octal", 8}, {"unsigned", 10}, {"signed", 0}, {"ascii", 0}};
    layout_.radixes.assign(columns_, 16);
    layout_.scales.assign(columns_, 1);
    std::vector<std::size_t> all_zero;
    for (std::size_t at = 0; at < columns_; ++at) {
      const std::string unit = at < units_.size() ? lowercase(units_[at]) : "";
      if (at == layout_.time_column || lowercase(names_[at]).starts_with("sample in ") ||
          std::ranges::count(layout_.other_time_columns, at) > 0)
        continue;
      Channel channel{.name = without_volts(names_[at]),
                      .id = std::to_string(at),
                      .index = static_cast<int>(at)};
      const auto scale = volts_in(unit.empty() ? names_[at] : unit);
      const Census count = census(at);
      make_vector(channel, std::nullopt);
      if (radixes.contains(unit)) layout_.radixes[at] = radixes.at(unit);
      if (channel.width > 1 ? layout_.radixes[at] == 0 : count.values == 0) continue;
      layout_.scales[at] = scale.value_or(1);
      channel.is_voltage =
          channel.width == 1 && (scale || (count.others > count.ones &&
                                           (count.others > 2 || count.others == count.values)));
      if (channel.is_bit() && count.ones == 0) all_zero.push_back(layout_.channels.size());
      layout_.channels.push_back(std::move(channel));
    }
    const auto bits = std::ranges::count_if(layout_.channels, &Channel::is_bit);
    const bool any_voltage = std::ranges::any_of(layout_.channels, &Channel::is_voltage);
    for (const std::size_t at : all_zero) layout_.channels[at].is_voltage = any_voltage;
    layout_.has_preamble = any_voltage && bits == std::ssize(all_zero);
  }

  const std::vector<std::string>& head_;
  TableLayout layout_;
  std::vector<Cells> rows_;
  Cells header_;
  Cells units_;
  std::vector<std::string> names_;
  std::size_t columns_ = 0;
  std::size_t first_column_ = 0;  ///< The first that the samples fill.
};

}  // namespace

std::optional<float> value_of(std::string_view cell) {
  if (cell.size() == 1) {
    if (cell[0] >= '0' && cell[0] <= '9') return static_cast<float>(cell[0] - '0');
    if (cell[0] == 'z' || cell[0] == 'Z') return floating_value;
    if (cell[0] == 'x' || cell[0] == 'X' || cell[0] == 'U') return unknown_value;
    if (cell[0] == 'H' || cell[0] == 'L') return cell[0] == 'H' ? 1.0F : 0.0F;
  }
  const auto number = parse_number(cell);
  return number ? std::optional(static_cast<float>(*number)) : std::nullopt;
}

std::optional<TableLayout> find_layout(const std::vector<std::string>& head) {
  return LayoutFinder(head).find();
}

}  // namespace bl55::capture
