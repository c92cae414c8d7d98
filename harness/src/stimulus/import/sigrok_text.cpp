// What sigrok's i2c decoder prints: "i2c-1: Address write: 38" from sigrok-cli, perhaps behind
// sample numbers ("14-56 "), or "14-56 I²C: Address/Data: Address write: 38" from PulseView.
#include "base/support/text.hpp"
#include "stimulus/import/cells.hpp"
#include "stimulus/import/formats.hpp"

namespace bl55::capture {
namespace {

using Kind = Symbol::Kind;

struct Annotation {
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

Annotation parse_annotation(std::string_view line) {
  Annotation annotation;
  std::string_view rest = line;
  const std::string_view range = take_word(rest);
  const std::size_t dash = std::min(range.find('-'), range.size());
  const auto first = parse_unsigned(range.substr(0, dash));
  const auto last = parse_unsigned(range.substr(std::min(dash + 1, range.size())));
  if (first && last) {
    annotation.first = static_cast<double>(*first);
    annotation.last = static_cast<double>(*last);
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
  if (parts.size() < 2) return annotation;
  annotation.decoder = parts.front();
  annotation.text = lowercase(parts[parts.size() - 2]);
  annotation.value = parts.back();
  if (!annotation.is_address() && !annotation.is_data()) {
    annotation.text = lowercase(annotation.value);
  } else if (parts.size() == 2) {
    annotation.decoder = "i2c";
  }
  return annotation;
}

void add_byte(const Annotation& annotation, std::int64_t line, Recording& recording) {
  const std::string digits = lowercase(annotation.value);
  const auto value = parse_unsigned(digits.substr(digits.starts_with("0x") ? 2 : 0), 16);
  if (!value || *value > 0xFF) recording.fail(line, excerpt(annotation.value) + " is not a byte");
  Symbol symbol{.at = annotation.first, .value = static_cast<std::uint8_t>(*value)};
  // An address's span leaves out its last bit.
  const double span = annotation.last - annotation.first;
  if (span > 0) symbol.bit_time = static_cast<float>(span / (annotation.is_address() ? 7 : 8));
  if (annotation.is_data()) return recording.add(symbol);
  symbol.kind = annotation.text == "address read" ? Kind::ReadAddress : Kind::WriteAddress;
  recording.add_address(symbol);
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
  const Annotation annotation = parse_annotation(line);
  return annotation.is_address() || annotation.is_data();
}

void read_sigrok_text(Lines& lines, Recording& recording) {
  recording.source = "sigrok decoder text";
  bool shows_conditions = false;
  for (std::string_view line; lines.next(line);) {
    const Annotation annotation = parse_annotation(line);
    if (annotation.is_bit()) continue;
    const bool opens = annotation.is_start() || annotation.is_address();
    const bool fits = annotation.is_traffic() && (opens || recording.in_transfer());
    // A note such as "here: stop" names no decoder that has shown an address.
    const bool is_ours =
        fits && (opens ? recording.takes_bus(annotation.decoder, lines.number())
                       : lowercase(annotation.decoder) == lowercase(recording.bus()));
    if (!is_ours) {
      recording.skip(lines.number(), line);
    } else if (annotation.is_ack()) {
      recording.symbols().back().ack = annotation.text == "ack" ? Ack::Given : Ack::Missing;
    } else if (annotation.is_address() || annotation.is_data()) {
      add_byte(annotation, lines.number(), recording);
    } else {
      shows_conditions |= !opens;
      recording.add({.at = annotation.first, .kind = opens ? Kind::Start : Kind::Stop});
    }
  }
  if (!shows_conditions) recording.close_transfer();
  samples_to_seconds(recording);
}

}  // namespace bl55::capture
