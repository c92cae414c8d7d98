#include "design/clone/guess.hpp"

#include <algorithm>
#include <set>

#include "base/support/text.hpp"

namespace bl55::clone {
namespace {

using Stems = std::initializer_list<std::string_view>;

/// A port's name, in lower case and cut into words at underscores and capitals.
class Name {
 public:
  explicit Name(std::string_view name) : whole_(lowercase(name)), words_(1) {
    for (size_t at = 0; at < name.size(); ++at) {
      const bool capital = at > 0 && whole_[at] != name[at] && name[at - 1] >= 'a';
      if (name[at] == '_' || capital) words_.emplace_back();
      if (name[at] != '_') words_.back() += whole_[at];
    }
  }

  [[nodiscard]] bool has(Stems stems) const {
    return std::ranges::any_of(stems, [&](auto stem) { return whole_.find(stem) != whole_.npos; });
  }

  [[nodiscard]] bool has_word(Stems words) const {
    return std::ranges::find_first_of(words_, words) != words_.end();
  }

  [[nodiscard]] bool is_active_low() const {
    return has_word({"n", "b", "l", "ni", "no", "oen", "oeb", "t", "bar"}) ||
           has({"rstn", "rstb", "resetn", "resetb", "resb", "nrst", "nres", "porb", "porn", "npor",
                "oen", "xrst", "xres"});
  }

 private:
  std::string whole_;
  std::vector<std::string> words_;
};

bool is_enable(const Name& name) {
  return name.has({"pull", "oe", "low", "drive", "_en", "dir"}) || name.has_word({"t", "en"});
}

/// How well a port fits a role; 0 for not at all. Any output on a line is first taken for its pull,
/// and any oscillator input for a strobe.
int fit(Role role, const Port& port) {
  using enum Role;
  const RoleRow& row = row_of(role);
  if (port.direction != row.direction || port.bits() != (role == Subaddress ? 3 : 1)) return 0;
  const Name name(port.name);
  const int exact = lowercase(port.name) == row.name ? 9 : 1;
  const bool external = name.has({"ext", "oscin", "osc_in"});
  const bool clocks = name.has({"clk", "clock", "xtal"}) || name.has_word({"ck"});
  const bool ticks = name.has({"tick", "strobe", "osc"});
  const int pulls = exact + (is_enable(name) ? 1 : 0);
  switch (role) {
    case Clock:
      if (!clocks || external || name.has({"_en", "osc"}) || name.has_word({"scl", "sclk"}))
        return 0;
      return exact + (name.has({"test", "scan"}) ? 0 : 1);
    case Reset:
      return name.has({"rst", "reset"}) ||
                     name.has_word({"por", "porb", "porn", "npor", "resb", "clr", "clear"})
                 ? exact
                 : 0;
    case Tick: return ticks && !external ? exact : 0;
    case ExternalTick: return (ticks || clocks) && external ? exact : 0;
    case Scl:
    case SclInout: return name.has({"scl", "sck"}) && !name.has({"sysclk"}) ? exact : 0;
    case SclPull: return name.has({"scl", "stretch"}) ? pulls : 0;
    case Sda:
    case SdaInout: return name.has({"sda"}) ? exact : 0;
    case SdaPull: return name.has({"sda"}) ? pulls : 0;
    case Sa0: return name.has({"sa0"});
    case Subaddress: return name.has({"sub", "addr", "adr"}) || name.has_word({"a"}) ? exact : 0;
    case Sync:
    case SyncInout: return name.has({"sync"}) && !name.has({"rst", "reset"}) ? exact : 0;
    case SyncPull: return name.has({"sync"}) ? pulls : 0;
    default: return 0;
  }
}

bool is_inverted(Role role, const Port& port) {
  const Name name(port.name);
  if (lowercase(port.name) == row_of(role).name) return false;
  if (role == Role::Reset) return !name.is_active_low();
  if (row_of(role).direction != Direction::Output) return false;
  // A plain sda_out is the line's level, so 0 pulls.
  return name.is_active_low() || (!is_enable(name) && !name.has({"stretch"}));
}

class Guesser {
 public:
  explicit Guesser(const TopModule& top) : top_(top) {}

  std::map<Role, Connection> run() {
    using enum Role;
    for (const RoleRow& row : roles) {
      if (const Port* port = take_best(row.role)) {
        found_[row.role] = {port->name, is_inverted(row.role, *port)};
      }
    }
    std::ranges::for_each(bus_lines, [this](const BusLine& line) { pair_with_value(line); });
    for (const char* pattern : {"a{n}", "A{n}"}) {
      const auto has = [&](char digit) { return is_one_bit_input({pattern[0], digit}); };
      if (std::ranges::all_of(std::string_view("012"), has)) found_.insert({Subaddress, {pattern}});
    }
    // A strobe needs a system clock.
    if (!found_.contains(Clock) && top_.oscillators.empty()) {
      if (!found_.contains(Tick)) rename(ExternalTick, Tick);
      rename(Tick, Oscillator);
      rename(ExternalTick, ExternalClock);
    }
    return found_;
  }

 private:
  const Port* take_best(Role role) {
    const Port* best = nullptr;
    for (const Port& port : top_.ports) {
      const int to_beat = best == nullptr ? 0 : fit(role, *best);
      if (!taken_.contains(&port) && fit(role, port) > to_beat) best = &port;
    }
    taken_.insert(best);
    return best;
  }

  [[nodiscard]] bool is_one_bit_input(const std::string& name) const {
    return std::ranges::any_of(top_.ports, [&](const Port& port) {
      return port.name == name && port.direction == Direction::Input && port.bits() == 1;
    });
  }

  void rename(Role from, Role to) {
    if (auto node = found_.extract(from)) found_[to] = node.mapped();
  }

  /// A second output beside an enable is the pad's value. Beside an inout, outputs are for show.
  void pair_with_value(const BusLine& line) {
    if (found_.contains(line.inout)) {
      found_.erase(line.input);
      found_.erase(line.pull);
    }
    if (!found_.contains(line.pull)) return;
    const Name enable(found_.at(line.pull).port);
    const Port* value = take_best(line.pull);
    if (value == nullptr || !is_enable(enable) || enable.has({"pull", "low"}) ||
        is_enable(Name(value->name))) {
      return;
    }
    rename(line.pull, line.enable);
    found_[line.value] = {value->name};
  }

  const TopModule& top_;
  std::map<Role, Connection> found_;
  std::set<const Port*> taken_;
};

}  // namespace

std::map<Role, Connection> guess_roles(const TopModule& top) { return Guesser(top).run(); }

std::optional<Frequency> guess_clock(const TopModule& top, const std::string& port) {
  const auto unit_in = [](const Name& name, double otherwise) {
    return name.has({"mhz"})                                      ? 1e6
           : name.has({"khz"}) && !name.has({"clkhz", "clockhz"}) ? 1e3
                                                                  : otherwise;
  };
  for (const Parameter& parameter : top.parameters) {
    const Name name(parameter.name);
    const double hertz = parameter.value.value_or(0) * unit_in(name, 1);
    if (name.has({"clk", "clock", "freq", "hz"}) && hertz >= 1e6 && hertz <= 1e9 &&
        !name.has({"i2c", "scl_", "pwm", "baud"})) {
      return Frequency{hertz};
    }
  }
  // As in clk_27mhz, CLOCK_50 and clk12. A small number alone only tells clocks apart.
  const Name name(port);
  const size_t digits = port.find_last_not_of("0123456789", port.find_last_of("0123456789")) + 1;
  const double number = std::atoi(port.c_str() + digits);
  const double hertz = number * unit_in(name, number >= 8 ? 1e6 : 0);
  return hertz >= 1e3 && hertz <= 500e6 ? std::optional(Frequency{hertz}) : std::nullopt;
}

bool rests_high(const Port& port) {
  const Name name(port.name);
  if (name.has({"vdd", "vcc", "vpwr"})) return true;
  const bool enables = name.has_word({"en", "ena", "enable", "ce", "cs"}) &&
                       !name.has({"test", "scan", "bist", "dbg", "debug"});
  return port.bits() == 1 && enables != name.is_active_low();
}

}  // namespace bl55::clone
