// What sigrok's i2c decoder prints: "i2c-1: Address write: 38" from sigrok-cli, perhaps behind
// sample numbers ("14-56 "), or "14-56 I²C: Address/Data: Address write: 38" from PulseView.
// DSView has the same decoder, and exports its lines as a table: "2,1005000.00,Address write: 70".
#include <algorithm>

#include "base/support/text.hpp"
#include "stimulus/import/annotations.hpp"
#include "stimulus/import/cells.hpp"
#include "stimulus/import/formats.hpp"

namespace bl55::capture {
namespace {

using Kind = Symbol::Kind;

struct Remark {
  double first = untimed;
  double last = untimed;
  std::string decoder;
  std::string text;   ///< In lower case, without its value.
  std::string value;  ///< Of a byte.

  [[nodiscard]] bool is_address() const {
    return text == "address write" || text == "address read";
  }
  [[nodiscard]] bool is_data() const { return text == "data write" || text == "data read"; }
  [[nodiscard]] bool is_start() const { return text == "start" || text == "start repeat"; }
  [[nodiscard]] bool is_ack() const { return text == "ack" || text == "nack"; }
  /// The byte's own line says the same.
  [[nodiscard]] bool is_bit() const {
    return text == "0" || text == "1" || text == "read" || text == "write";
  }
  [[nodiscard]] bool is_traffic() const {
    return is_address() || is_data() || is_start() || is_ack() || text == "stop";
  }
};

Remark parse_remark(std::string_view line) {
  Remark remark;
  std::string_view rest = line;
  const std::string_view range = take_word(rest);
  const std::size_t dash = std::min(range.find('-'), range.size());
  const auto first = parse_unsigned(range.substr(0, dash));
  const auto last = parse_unsigned(range.substr(std::min(dash + 1, range.size())));
  if (first && last) {
    remark.first = static_cast<double>(*first);
    remark.last = static_cast<double>(*last);
    line = rest;
  }
  Cells parts;
  split_row(line, ':', parts);
  // sigrok-cli can print an annotation in quotes, followed by its short forms.
  if (line.find('"') != std::string_view::npos && !parts.empty()) {
    const std::string_view quoted = parts.back().substr(0, parts.back().find('"'));
    const std::size_t colon = quoted.find(':');
    parts.back() = quoted.substr(0, colon);
    if (colon != std::string_view::npos) parts.push_back(trimmed(quoted.substr(colon + 1)));
  }
  if (parts.size() < 2) return remark;
  remark.decoder = parts.front();
  remark.text = lowercase(parts[parts.size() - 2]);
  remark.value = parts.back();
  if (!remark.is_address() && !remark.is_data()) {
    remark.text = lowercase(remark.value);
  } else if (parts.size() == 2) {
    remark.decoder = "i2c";
  }
  return remark;
}

Annotation annotation_of(const Remark& remark, std::int64_t line, const Recording& recording) {
  Annotation annotation{.symbol = {.at = remark.first}, .is_ack = remark.is_ack(), .line = line};
  Symbol& symbol = annotation.symbol;
  if (remark.is_ack()) symbol.ack = remark.text == "ack" ? Ack::Given : Ack::Missing;
  if (remark.is_start()) symbol.kind = Kind::Start;
  if (remark.text == "stop") symbol.kind = Kind::Stop;
  if (!remark.is_address() && !remark.is_data()) return annotation;

  const std::string text = lowercase(remark.value);
  const std::string digits = text.substr(text.starts_with("0x") ? 2 : 0);
  const auto value = parse_unsigned(digits, 16);
  if (!value || digits.size() > 2)
    recording.fail(line, excerpt(remark.value) + " is not a byte in hexadecimal");
  symbol.value = static_cast<std::uint8_t>(*value);
  // An address's span leaves out its last bit.
  const double span = remark.last - remark.first;
  if (span > 0) symbol.bit_time = static_cast<float>(span / (remark.is_address() ? 7 : 8));
  const bool reads = remark.text.ends_with("read");
  annotation.direction = reads ? Annotation::Direction::Read : Annotation::Direction::Write;
  if (remark.is_address()) symbol.kind = reads ? Kind::ReadAddress : Kind::WriteAddress;
  return annotation;
}

/// Where DSView's table has its times and the decoder's words.
struct DsviewColumns {
  std::size_t time = 0;
  std::size_t text = 0;
};

std::optional<DsviewColumns> dsview_columns(std::string_view header) {
  Cells cells;
  const std::string lower = lowercase(header);
  split_row(lower, separator_of(lower), cells);
  const auto time = std::ranges::find_if(cells, [](std::string_view cell) {
    return cell.starts_with("time") && cell.ends_with("[ns]");
  });
  const auto text = std::ranges::find_if(
      cells, [](std::string_view cell) { return cell.ends_with("address/data"); });
  if (time == cells.end() || (text == cells.end() && (cells[0] != "id" || cells.size() > 3)))
    return std::nullopt;
  return DsviewColumns{static_cast<std::size_t>(time - cells.begin()),
                       static_cast<std::size_t>(text - cells.begin())};
}

void samples_to_seconds(Recording& recording) {
  std::vector<double> bits;
  for (const Symbol& symbol : recording.symbols()) {
    if (symbol.bit_time > 0 && bits.size() < 4096) bits.push_back(symbol.bit_time);
  }
  const double seconds = seconds_per_unit(recording, std::nullopt, median(bits));
  for (Symbol& symbol : recording.symbols()) {
    symbol.at *= seconds;
    symbol.bit_time = static_cast<float>(symbol.bit_time * seconds);
  }
}

}  // namespace

bool is_sigrok_text(std::string_view line) {
  const Remark remark = parse_remark(line);
  return remark.is_address() || remark.is_data();
}

void read_sigrok_text(Lines& lines, Recording& recording) {
  recording.source = "sigrok decoder text";
  Annotations annotations(recording);
  for (std::string_view line; lines.next(line);) {
    const Remark remark = parse_remark(line);
    if (remark.is_bit()) continue;
    // A note such as "here: stop" names no decoder that has shown an address.
    const bool opens = remark.is_start() || remark.is_address();
    const bool is_ours = opens ? recording.takes_bus(remark.decoder, lines.number())
                               : lowercase(remark.decoder) == lowercase(recording.bus());
    if (is_ours && remark.is_traffic()) {
      annotations.add(annotation_of(remark, lines.number(), recording));
    } else {
      recording.skip(lines.number(), line);
    }
  }
  annotations.finish();
  samples_to_seconds(recording);
}

bool is_dsview_header(std::string_view line) { return dsview_columns(line).has_value(); }

void read_dsview(Lines& lines, Recording& recording) {
  recording.source = "DSView export";
  std::string_view line;
  while (lines.next(line) && !is_dsview_header(line)) recording.skip(lines.number(), line);
  const DsviewColumns columns = dsview_columns(line).value_or(DsviewColumns{});
  const char separator = separator_of(line);
  if (lowercase(line).find("address/data") == std::string::npos)
    recording.fail(lines.number(), "the table has no Address/Data column");
  Annotations annotations(recording);
  Cells cells;
  while (lines.next(line)) {
    split_row(line, separator, cells);
    const std::size_t size = cells.size();
    cells.resize(std::max({size, columns.time + 1, columns.text + 1}));
    Remark remark = parse_remark("i2c: " + std::string(cells[columns.text]));
    const auto time = parse_number(cells[columns.time]);
    if (remark.is_bit()) continue;
    if (!time && !remark.is_traffic()) {
      recording.skip(lines.number(), line);
      continue;
    }
    if (!time || !remark.is_traffic())
      recording.fail(lines.number(), excerpt(line) + " needs a time and a step of I2C");
    if (remark.value.size() == 1)
      recording.fail(lines.number(), excerpt(remark.value) + " is not a byte in hexadecimal");
    remark.first = *time * 1e-9;
    annotations.add(annotation_of(remark, lines.number(), recording));
  }
  annotations.finish();
}

}  // namespace bl55::capture
