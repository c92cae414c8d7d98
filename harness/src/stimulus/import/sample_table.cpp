// Samples as a table: a row per sample or per change, of levels or voltages.
#include <algorithm>
#include <array>

#include "base/support/text.hpp"
#include "stimulus/import/formats.hpp"
#include "stimulus/import/table_layout.hpp"

namespace bl55::capture {
namespace {

std::optional<float> bit_in(std::string_view digits, int radix, int bit) {
  if (digits.empty()) return std::nullopt;
  if (radix != 10) {
    const int per_digit = radix == 2 ? 1 : radix == 8 ? 3 : 4;
    const auto place = static_cast<std::size_t>(bit / per_digit);
    digits = place < digits.size() ? digits.substr(digits.size() - 1 - place, 1) : "0";
    bit %= per_digit;
  }
  const auto number = parse_unsigned(digits, radix);
  if (!number || bit > 63) return std::nullopt;
  return static_cast<float>(*number >> bit & 1);
}

class SampleTable {
 public:
  SampleTable(TableLayout layout, Recording& recording, SampleSink& sink)
      : layout_(std::move(layout)),
        recording_(recording),
        sink_(sink),
        chosen_(sink.choose(layout_.channels, {layout_.unit, TimeBase::Shape::Samples})),
        values_(chosen_.size()) {}

  void read(Lines& lines) {
    const bool skips_repeats =
        !layout_.time_column && std::ranges::none_of(chosen_, &Channel::is_voltage);
    std::string previous;
    for (std::string_view line; lines.next(line);) {
      if (lines.number() < layout_.first_row) {
        const bool is_header = lines.number() >= layout_.header && layout_.header > 0;
        if (!is_header && !layout_.has_preamble && !line.starts_with("; "))
          recording_.skip(lines.number(), line);
      } else if (skips_repeats && rows_ > 0 && line == previous) {
        ++rows_;
      } else if (read_row(line, lines.number()) && skips_repeats) {
        previous = line;
      }
    }
    if (skips_repeats && rows_ > 0)
      sink_.sample(layout_.start + rows_ - 1, values_, lines.number());
  }

 private:
  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells_.size() ? cells_[column] : "";
  }

  [[nodiscard]] std::optional<float> value_in(const Channel& channel) const {
    const std::string_view text = cell(channel.index);
    if (channel.is_of_vector) return bit_in(text, layout_.radixes[channel.index], channel.bit);
    const auto value = value_of(text);
    if (value && channel.is_voltage) return *value * layout_.scales[channel.index];
    return value && std::isfinite(*value) && *value != 0 && *value != 1 ? std::nullopt : value;
  }

  bool read_row(std::string_view line, std::int64_t number) {
    split_row(line, layout_.separator, cells_);
    const auto is_number = [](std::string_view text) { return parse_number(text).has_value(); };
    // Skipping a damaged sample could change a byte, so only a line with no numbers is a note.
    const auto refuse_unless_note = [&](const std::string& cause) {
      const auto numbers = std::ranges::count_if(cells_, is_number);
      const bool is_prose = layout_.separator == ' ' && 2 * numbers < std::ssize(cells_);
      if (!is_comment(line) && numbers > 0 && !is_prose)
        recording_.fail(number, excerpt(line) + cause);
      recording_.skip(number, line);
      return false;
    };
    if (is_comment(line)) return refuse_unless_note("");
    row_.clear();
    for (const Channel& channel : chosen_) {
      const auto value = value_in(channel);
      if (!value) {
        return refuse_unless_note(std::string(channel.is_voltage
                                                  ? " has no voltage"
                                                  : " has a level that is not 0 or 1") +
                                  " under " + excerpt(channel.name));
      }
      row_.push_back(*value);
    }
    const auto time = layout_.time_column ? times_.parse(cell(*layout_.time_column)) : rows_;
    if (!time) return refuse_unless_note(" has no time that can be read");
    for (const std::size_t column : layout_.other_time_columns) {
      if (cell(column) == cell(layout_.time_column.value_or(0))) continue;
      recording_.fail(number,
                      "each channel has times of its own; export them with one time column");
    }
    values_.swap(row_);
    sink_.sample(layout_.start + *time, values_, number);
    ++rows_;
    return true;
  }

  TableLayout layout_;
  Recording& recording_;
  SampleSink& sink_;
  std::vector<Channel> chosen_;
  std::vector<float> values_;
  std::vector<float> row_;
  Cells cells_;
  TimeColumn times_;
  double rows_ = 0;
};

}  // namespace

bool is_sample_table(const std::vector<std::string>& head) { return find_layout(head).has_value(); }

bool is_table_without_rows(const std::vector<std::string>& head) {
  const std::string& last = head.back();
  Cells cells;
  split_row(last, separator_of(last), cells);
  const auto is_heading = [](std::string_view cell) {
    return cell.size() <= 40 && !value_of(cell);
  };
  const auto is_known = [](std::string_view cell) {
    return std::ranges::any_of(
        std::array{"time", "sample", "second", "logic", "radix", "scl", "ch"},
        [&](const char* start) { return lowercase(cell).starts_with(start); });
  };
  return cells.size() >= 2 && std::ranges::all_of(cells, is_heading) &&
         std::ranges::any_of(cells, is_known);
}

void read_sample_table(Lines& lines, Recording& recording, SampleSink& sink) {
  recording.source = "CSV of samples";
  SampleTable(find_layout(lines.head()).value_or(TableLayout{}), recording, sink).read(lines);
}

}  // namespace bl55::capture
