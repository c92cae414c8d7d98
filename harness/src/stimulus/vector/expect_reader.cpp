#include "stimulus/vector/expect_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "base/support/text.hpp"
#include "bl55/vector/writer.hpp"
#include "stimulus/vector/limits.hpp"
#include "stimulus/vector/tokens.hpp"

namespace bl55 {
namespace {

using yaml::Entry;
using yaml::Node;

std::vector<Masked> read_digits(const Node& node) {
  std::vector<Masked> digits;
  for (const char c : node.text()) {
    if (c == ' ' || c == '\t' || c == '\n' || c == ',') continue;
    const std::optional<Masked> digit = parse_nibble(c);
    if (!digit) node.fail(excerpt(node.text()) + " may hold only hex digits, x and spaces");
    digits.push_back(*digit);
  }
  return digits;
}

void read_columns(const Node& node, int column, const Part& part, Columns& seen, ExpectStep& step) {
  const std::vector<Masked> digits = read_digits(node);
  const size_t width = part.coms / 4;
  if (digits.size() % width != 0) {
    node.fail(fmt::format("a column of {} is two hex digits", part.name));
  }
  for (size_t at = 0; at < digits.size(); at += width, ++column) {
    if (column >= part.segs) {
      node.fail(fmt::format("this runs past column {}, the last of {}", part.segs - 1, part.name));
    }
    if ((seen & column_bit(column)) != 0)
      node.fail(fmt::format("column {} is given twice", column));
    seen |= column_bit(column);
    Masked rows;
    for (const Masked digit : std::span(digits).subspan(at, width)) {
      rows.value = rows.value << 4 | digit.value;
      rows.mask = rows.mask << 4 | digit.mask;
    }
    if (rows.mask != 0) step.ram.push_back({column, rows, node.position()});
  }
}

void read_ram(const Node& node, const Part& part, ExpectStep& step) {
  Columns seen = 0;
  if (node.kind() != Node::Kind::Map) return read_columns(node, 0, part, seen, step);
  for (const Entry& entry : node.entries()) {
    read_columns(entry.value, static_cast<int>(entry.key.integer(0, part.segs - 1)), part, seen,
                 step);
  }
}

Register read_register_name(const Node& key, const Part& part) {
  const std::optional<Register> which = find_register(key.text());
  if (which && registers_of(part).contains(*which)) return *which;
  if (which) key.fail(fmt::format("{} has no register '{}'", part.name, name_of(*which)));
  std::vector<std::string_view> names;
  for (const Register other : registers_of(part)) names.push_back(name_of(other));
  key.fail(unknown_name("register", key.text(), names));
}

void read_registers(const Node& node, const Part& part, ExpectStep& step) {
  RegisterSet seen;
  for (const Entry& entry : node.entries()) {
    const Register which = read_register_name(entry.key, part);
    if (seen.contains(which)) entry.key.fail("duplicate key " + excerpt(entry.key.text()));
    seen.insert(which);
    if (entry.value.kind() == Node::Kind::Scalar && lowercase(entry.value.text()) == "x") {
      step.any_registers.insert(which);
      continue;
    }
    const auto value =
        static_cast<std::uint8_t>(entry.value.integer(0, largest_value(which, part)));
    step.registers.push_back({which, value, entry.value.position()});
  }
}

Pin read_pin(const Node& key, const Part& part, std::set<std::string>& seen) {
  const std::string name = lowercase(key.text());
  Pin pin{name.starts_with("com") ? Pin::Kind::Com : Pin::Kind::Seg, -1};
  if (name.size() > 3) std::from_chars(name.data() + 3, name.data() + name.size(), pin.index);
  const int count = pin.kind == Pin::Kind::Com ? part.coms : part.segs;
  if (pin.index < 0 || pin.index >= count || to_text(pin) != name) {
    key.fail(fmt::format("{} has no pin {}; it has com0 to com{} and seg0 to seg{}", part.name,
                         excerpt(key.text()), part.coms - 1, part.segs - 1));
  }
  if (!seen.insert(name).second) key.fail("duplicate key " + excerpt(key.text()));
  return pin;
}

void read_glass(const Node& node, const Part& part, ExpectStep& step) {
  std::set<std::string> seen;
  for (const Entry& entry : node.entries()) {
    const Pin pin = read_pin(entry.key, part, seen);
    if (pin.kind != Pin::Kind::Com) entry.key.fail("'glass' goes by COM pin");
    ExpectStep::GlassRow row{.com = pin.index, .position = entry.value.position()};
    int seg = 0;
    for (const Masked pixel : read_digits(entry.value)) {
      if (pixel.value > 1) entry.value.fail("a pixel is 0, 1 or x");
      if (seg == part.segs) {
        entry.value.fail(fmt::format("this runs past seg{}, the last of {}", seg - 1, part.name));
      }
      if (pixel.value != 0) row.lit |= column_bit(seg);
      if (pixel.mask != 0) row.mask |= column_bit(seg);
      ++seg;
    }
    if (row.mask != 0) step.glass.push_back(row);
  }
}

// The frame is that of the first device, whichever device the pins belong to.
void read_drive(const Node& node, const Part& part, const Part& first, ExpectStep& step) {
  std::set<std::string> seen;
  for (const Entry& entry : node.entries()) {
    const Pin pin = read_pin(entry.key, part, seen);
    std::vector<Masked> levels = read_digits(entry.value);
    if (!is_frame_length(first, levels.size())) {
      entry.value.fail(fmt::format("a frame of {} has {}{} half-slots, not {}", first.name,
                                   first.is_pcf() ? "2, 4, 6 or " : "", 2 * first.coms,
                                   levels.size()));
    }
    if (std::ranges::any_of(levels, &Masked::mask)) {
      step.drive.push_back({pin, std::move(levels), entry.value.position()});
    }
  }
}

}  // namespace

int read_device_index(const Node& step, std::span<const Device> devices) {
  const Node* device = step.find("device");
  return device == nullptr ? 0 : static_cast<int>(device->integer(0, std::ssize(devices) - 1));
}

ExpectStep read_expect(const Node& node, std::span<const Device> devices) {
  node.allow_only({"device", "ram", "registers", "glass", "drive"});
  ExpectStep step{.device = read_device_index(node, devices)};
  const Part& part = *devices[step.device].part;
  if (const Node* ram = node.find("ram")) read_ram(*ram, part, step);
  if (const Node* registers = node.find("registers")) read_registers(*registers, part, step);
  if (const Node* glass = node.find("glass")) read_glass(*glass, part, step);
  if (const Node* drive = node.find("drive")) read_drive(*drive, part, *devices.front().part, step);
  return step;
}

}  // namespace bl55
