#include "design/clone/pin_ports.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/support/text.hpp"
#include "design/clone/signal.hpp"

namespace bl55::clone {
namespace {

using Ports = std::vector<Port>;
using Texts = std::vector<std::string>;

constexpr std::string_view digits = "0123456789";

std::string plain_bit(const Signal& signal, int bit) {
  if (signal.port->bits() == 1) return signal.port->name;
  std::string name = bit_name(signal, bit);
  std::erase_if(name, [](char letter) { return letter == '\\' || letter == ' '; });
  return name;
}

/// `name_of(pin, bit)` gives one bit.
template <class NameOf>
PinGroup group_of(const Ports& ports, int pins, int bits, NameOf name_of) {
  PinGroup group;
  for (const Port& port : ports) group.ports.push_back(port.name);
  group.by_bit.resize(bits);
  for (int pin = 0; pin < pins && bits > 0; ++pin) {
    Texts names;
    for (int bit = bits - 1; bit >= 0; --bit) {
      names.push_back(group.by_bit[bit].emplace_back(name_of(pin, bit)));
    }
    group.codes.push_back(fmt::format("{{{}}}", fmt::join(names, ", ")));
  }
  return group;
}

void add_single_ports(const Ports& ports, int pins, std::vector<PinGroup>& groups) {
  for (const Port& port : ports) {
    if (port.array ? port.elements() != pins : port.is_real || port.width % pins != 0) continue;
    const int bits = port.bits() / pins;
    PinGroup group = group_of({port}, pins, bits, [&](int pin, int bit) {
      if (!port.array) return plain_bit({.port = port}, pin * bits + bit);
      return plain_bit(
          {.port = port, .element = std::min(port.array->left, port.array->right) + pin}, bit);
    });
    group.whole = {port.name};
    const bool is_plain = !port.array && port.packed.size() == 1 && port.packed[0].right == 0;
    for (int bit = 0; is_plain && bit < bits; ++bit) {
      group.by_bit[bit] = {fmt::format("{}[{}*{{n}}+{}]", port.name, bits, bit)};
    }
    groups.push_back(group);
  }
}

void add_numbered_ports(const Ports& ports, int pins, std::vector<PinGroup>& groups) {
  std::map<std::string, std::map<int, Port>> families;
  for (const Port& port : ports) {
    const std::string& name = port.name;
    for (size_t at = 0;
         !port.array && (at = name.find_first_of(digits, at)) != std::string::npos;) {
      const size_t end = std::min(name.find_first_not_of(digits, at), name.size());
      families[name.substr(0, at) + "{n}" + name.substr(end)][std::atoi(name.c_str() + at)] = port;
      at = end;
    }
  }
  for (const auto& [pattern, family] : families) {
    Ports members;
    for (const auto& numbered : family) members.push_back(numbered.second);
    const int bits = members[0].width;
    if (std::ssize(members) != pins || std::ranges::count(members, bits, &Port::width) != pins) {
      continue;
    }
    PinGroup group = group_of(members, pins, bits, [&](int pin, int bit) {
      return plain_bit({.port = members[pin]}, bit);
    });
    // Numbers that start at 1, or have leading zeros, need a list.
    const std::string first = std::string(pattern).replace(pattern.find("{n}"), 3, "0");
    const bool counts = members[0].name == first && family.rbegin()->first == pins - 1;
    group.whole = counts ? Texts{pattern} : group.ports;
    for (size_t bit = 0; counts && bit < group.by_bit.size(); ++bit) {
      group.by_bit[bit] = {pattern + group.by_bit[bit][0].substr(first.size())};
    }
    groups.push_back(group);
  }
}

void add_switch_ports(Ports ports, int pins, std::vector<PinGroup>& groups) {
  std::erase_if(ports, [pins](const Port& port) { return port.array || port.width != pins; });
  if (ports.size() < 2) return;
  PinGroup group = group_of(ports, pins, static_cast<int>(ports.size()),
                            [&](int pin, int bit) { return plain_bit({.port = ports[bit]}, pin); });
  group.whole = group.codes;
  for (size_t bit = 0; bit < ports.size(); ++bit) group.by_bit[bit] = {ports[bit].name};
  groups.push_back(group);
}

/// The likeliest first.
std::vector<PinGroup> groups_of(const TopModule& top, int pins,
                                std::initializer_list<std::string_view> stems) {
  Ports ports;
  for (const Port& port : top.ports) {
    const std::string name = lowercase(port.name);
    if (port.direction != Direction::Input && (port.width != 0 || port.is_real) &&
        std::ranges::any_of(stems, [&](auto stem) { return name.find(stem) != name.npos; })) {
      ports.push_back(port);
    }
  }
  std::vector<PinGroup> groups;
  add_switch_ports(ports, pins, groups);
  add_single_ports(ports, pins, groups);
  add_numbered_ports(ports, pins, groups);
  return groups;
}

}  // namespace

std::optional<PinPorts> guess_pins(const TopModule& top, const Part& part) {
  const std::vector<PinGroup> coms = groups_of(top, part.coms, {"com", "bp", "backplane"});
  for (const PinGroup& seg : groups_of(top, part.segs, {"seg", "fp", "frontplane"})) {
    // Four COM ports of four bits may be pins or switches, and the SEG ports tell which.
    const auto same_form = [&](const PinGroup& com) {
      return com.bits() == seg.bits() && (com.whole == com.codes) == (seg.whole == seg.codes);
    };
    if (const auto com = std::ranges::find_if(coms, same_form); com != coms.end()) {
      return PinPorts{*com, seg};
    }
  }
  return std::nullopt;
}

}  // namespace bl55::clone
