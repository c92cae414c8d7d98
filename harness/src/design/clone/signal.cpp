#include "design/clone/signal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "base/support/text.hpp"

namespace bl55::clone {
namespace {

struct Selection {
  int first = 0;
  int second = 0;
  bool is_width = false;
};

std::optional<int> index_in(std::string_view text) {
  constexpr int largest = 1 << 24;
  text = trimmed(text);
  int index = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), index);
  const bool whole = error == std::errc() && end == text.data() + text.size();
  return whole && index > -largest && index < largest ? std::optional(index) : std::nullopt;
}

/// Of what is between the brackets, if it is plain numbers.
std::optional<Selection> read_selection(std::string_view text) {
  const size_t colon = text.find(':');
  const bool is_width = colon != std::string_view::npos && text.substr(0, colon).ends_with('+');
  const auto first = index_in(text.substr(0, is_width ? colon - 1 : colon));
  const auto second = colon == std::string_view::npos ? first : index_in(text.substr(colon + 1));
  if (!first || !second) return std::nullopt;
  return Selection{*first, *second, is_width};
}

void select(const CloneFile& file, const Selection& selection, Signal& signal) {
  const Port& port = *signal.port;
  const auto fail = [&](const std::string& cause) {
    file.fail(signal.source.position, fmt::format("{}: {}", excerpt(signal.source.text), cause));
  };
  if (!port.array && port.packed.empty()) fail(port.name + " has no bits to select");
  const Range range = port.array ? *port.array : port.packed.front();
  int high = range.offset_of(selection.first);
  int low = range.offset_of(selection.is_width ? selection.first + selection.second - 1
                                               : selection.second);
  if (selection.is_width && selection.second > 0 && high < low) std::swap(high, low);
  if (low < 0 || high >= range.size() || high < low) {
    fail(fmt::format("{} is declared as [{}:{}]", port.name, range.left, range.right));
  }
  if (port.array) {
    if (high != low) fail("list the elements of an array one by one");
    signal.element = selection.first;
    return;
  }
  const int step = port.width / range.size();
  signal.offset = low * step;
  signal.width = (high - low + 1) * step;
}

}  // namespace

const Port* find_port(const TopModule& top, std::string_view name) {
  const Port* similar = nullptr;
  for (const Port& port : top.ports) {
    if (port.name == name) return &port;
    if (lowercase(port.name) == lowercase(name)) similar = &port;
  }
  return similar;
}

const Port& require_port(const CloneFile& file, const TopModule& top, const Text& name) {
  if (const Port* port = find_port(top, name.text)) return *port;
  std::vector<std::string_view> names;
  names.reserve(top.ports.size());
  for (const Port& other : top.ports) names.emplace_back(other.name);
  file.fail(name.position, unknown_name(top.name + " port", name.text, names));
}

Signal read_signal(const CloneFile& file, const TopModule& top, const Text& text) {
  const bool inverted = text.text.starts_with('!');
  std::string_view name = trimmed(std::string_view(text.text).substr(inverted ? 1 : 0));
  std::optional<Selection> selection;
  if (find_port(top, name) == nullptr) {
    if (const size_t open = name.find('['); open != std::string_view::npos && name.ends_with(']')) {
      selection = read_selection(name.substr(open + 1, name.size() - open - 2));
      if (selection) name = trimmed(name.substr(0, open));
    }
    if (!is_identifier(name)) return {.source = text};
  }
  const Port& port = require_port(file, top, {std::string(name), text.position});
  Signal signal{.source = text, .port = port, .width = port.width, .inverted = inverted};
  if (selection) select(file, *selection, signal);
  return signal;
}

std::string wire_name(const Port& port) {
  return port.name == "dut" ? "bl55_dut" : fmt::format("\\{} ", port.name);
}

std::string bit_name(const Signal& signal, int bit) {
  std::string name = wire_name(*signal.port);
  if (signal.element) name += fmt::format("[{}]", *signal.element);
  int offset = signal.offset + bit;
  int step = signal.port->width;
  for (const Range& range : signal.port->packed) {
    step /= range.size();
    name += fmt::format("[{}]", range.index_at(offset / step));
    offset %= step;
  }
  return name;
}

std::vector<std::string> identifiers_in(std::string_view verilog) {
  const auto continues = [](char letter) { return is_identifier(std::string{'_', letter}); };
  std::vector<std::string> names;
  for (size_t at = 0; at < verilog.size();) {
    size_t end = at + 1;
    while (continues(verilog[at]) && end < verilog.size() && continues(verilog[end])) ++end;
    const std::string_view word = verilog.substr(at, end - at);
    const bool follows = at > 0 && (verilog[at - 1] == '.' || verilog[at - 1] == '\'');
    if (is_identifier(word) && !follows) names.emplace_back(word);
    at = end;
  }
  return names;
}

}  // namespace bl55::clone
