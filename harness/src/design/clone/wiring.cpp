#include "design/clone/wiring.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/support/text.hpp"
#include "design/clone/ice40.hpp"

namespace bl55::clone {
namespace {

constexpr std::string_view pin_number = "{n}";

/// What a role takes: so many pins of so many bits. A `real` has 0 bits.
struct Shape {
  std::string_view name;
  int pins = 1;
  int bits = 1;
};

Text for_pin(Text pattern, int pin) {
  for (size_t at = 0; (at = pattern.text.find(pin_number, at)) != std::string::npos;) {
    pattern.text.replace(at, pin_number.size(), std::to_string(pin));
  }
  return pattern;
}

class Wirer {
 public:
  Wirer(const CloneFile& file, const TopModule& top)
      : file_(file), top_(top), part_(*file.traits.part) {}

  Wiring run() {
    wiring_.top = top_.name;
    for (const auto& [role, texts] : file_.ports) connect(role, texts);
    for (const Switch& one : file_.switches) {
      wiring_.switches.push_back({watch(Role::Com, {"a switch", part_.coms}, one.com),
                                  watch(Role::Seg, {"a switch", part_.segs}, one.seg),
                                  one.twelfths});
      join_mentioned(one.twelfths);
    }
    for (const Setting& tie : file_.ties) add_tie(tie);
    connect_namesakes();
    find_clocks();
    check_complete();
    if (file_.level.twelfths) join_mentioned(*file_.level.twelfths);
    for (const Setting& tie : file_.ties) join_mentioned(tie.value);
    note_open_outputs();
    return wiring_;
  }

 private:
  JoinedPort& join(const Port& port) {
    return wiring_.ports.try_emplace(port.name, JoinedPort{port}).first->second;
  }

  void join_mentioned(const Text& expression) {
    for (const std::string& name : identifiers_in(expression.text)) {
      const Port* port = find_port(top_, name);
      if (port != nullptr && port->name == name && port->direction != Direction::Input) join(*port);
    }
  }

  [[nodiscard]] Shape shape_of(Role role) const {
    const std::string_view name = row_of(role).name;
    if (role == Role::Com) return {name, part_.coms, file_.level.bits};
    if (role == Role::Seg) return {name, part_.segs, file_.level.bits};
    return {name, role == Role::Subaddress ? 3 : 1};
  }

  [[nodiscard]] Signals resolve(Role role, const Shape& shape, const PortTexts& texts) const {
    Signals signals;
    if (texts.size() == 1 && shape.pins > 1 &&
        texts[0].text.find(pin_number) != std::string::npos) {
      for (int pin = 0; pin < shape.pins; ++pin) {
        signals.push_back(read_signal(file_, top_, for_pin(texts[0], pin)));
      }
    } else {
      for (const Text& text : texts) signals.push_back(read_signal(file_, top_, text));
    }
    if (signals.size() > 1 && std::ssize(signals) != shape.pins) {
      file_.fail(texts[0].position, fmt::format("this list has {} entries, but {} needs {}",
                                                signals.size(), shape.name, shape.pins));
    }
    for (const Signal& signal : signals) {
      check_direction(role, signal);
      check_width(role, signal, {shape.name, signals.size() == 1 ? shape.pins : 1, shape.bits});
    }
    if (signals.size() != 1 || !signals[0].is_whole_array()) return signals;
    const Range range = *signals[0].port->array;
    signals.resize(range.size(), Signal(signals[0]));
    int index = std::min(range.left, range.right);
    for (Signal& signal : signals) signal.element = index++;
    return signals;
  }

  void check_direction(Role role, const Signal& signal) const {
    const RoleRow& row = row_of(role);
    const bool is_pin = role == Role::Com || role == Role::Seg;
    const auto fail = [&](const std::string& cause) { file_.fail(signal.source.position, cause); };
    if (!signal.port) {
      if (row.direction != Direction::Output ||
          (is_pin && file_.level.kind == Level::Kind::Floating)) {
        fail(fmt::format("{} needs a port, a bit or a slice here, and {} is none of them", row.name,
                         excerpt(signal.source.text)));
      }
      return;
    }
    const Port& port = *signal.port;
    // An inout that only one side drives can stand for an input, or for a pin.
    const bool one_way = is_pin || (row.direction == Direction::Input && role != Role::Sda &&
                                    role != Role::Scl && role != Role::Sync);
    if (port.direction != row.direction && !(one_way && port.direction == Direction::Inout)) {
      fail(fmt::format("the port {} is an {}, but {} is an {}", port.name, name_of(port.direction),
                       row.name, name_of(row.direction)));
    }
    if (signal.inverted && row.direction == Direction::Inout) fail("an inout cannot be inverted");
    if (signal.inverted && port.is_real) fail("a `real` cannot be inverted");
    if (port.array && row.direction != Direction::Output) {
      fail(fmt::format("{} is an unpacked array, which only outputs may be", port.name));
    }
  }

  void check_width(Role role, const Signal& signal, const Shape& shape) const {
    const auto fail = [&](const std::string& cause) { file_.fail(signal.source.position, cause); };
    if (shape.bits == 0 && shape.pins > 1 &&
        (!signal.is_whole_array() || signal.port->elements() != shape.pins)) {
      fail(fmt::format("with `volts`, {} needs an array, a list or a pattern of {} reals",
                       shape.name, shape.pins));
    }
    if (!signal.port) return;
    const Port& port = *signal.port;
    if (port.is_real != (shape.bits == 0)) {
      fail(fmt::format(port.is_real
                           ? fmt::runtime("the port {} is a `real`, which needs `level: "
                                          "{{volts: DRIVE_VOLTAGE}}`")
                           : fmt::runtime("`volts` needs a `real`, which the port {} is not"),
                       port.name));
    }
    const int wanted = shape.pins * shape.bits;
    if (signal.bits() == wanted && (!signal.is_whole_array() || port.elements() == shape.pins))
      return;
    std::string cause = fmt::format("the port {} has a width of {}, but {} needs {}",
                                    signal.bits() == port.bits() ? port.name : signal.source.text,
                                    signal.bits(), shape.name, wanted);
    if (role == Role::Com || role == Role::Seg) {
      cause += fmt::format(": {} has {} such pins, of {} bits each", part_.name,
                           shape_of(role).pins, shape.bits);
      if (file_.level.bits == 4 && !file_.level.twelfths && signal.bits() % shape.pins == 0) {
        cause += "; `level` describes another code";
      }
    }
    fail(cause);
  }

  Signals watch(Role role, const Shape& shape, const PortTexts& texts) {
    Signals signals = resolve(role, shape, texts);
    for (const Signal& signal : signals) {
      if (signal.port) join(*signal.port);
      if (!signal.port) join_mentioned(signal.source);
    }
    return signals;
  }

  void connect(Role role, const PortTexts& texts) {
    const Signals& signals = wiring_.connections[role] = watch(role, shape_of(role), texts);
    if (row_of(role).direction == Direction::Output) return;
    int role_bit = 0;
    for (const Signal& signal : signals) {
      auto& drivers = join(*signal.port).drivers;
      drivers.resize(signal.port->width);
      for (int bit = signal.offset; bit < signal.offset + signal.width; ++bit) {
        if (drivers[bit]) fail_used(signal.source, drivers[bit]->first);
        drivers[bit] = {role, role_bit++};
      }
    }
  }

  [[noreturn]] void fail_used(const Text& name, Role earlier) const {
    file_.fail(name.position, fmt::format("the port {} is already used on line {}", name.text,
                                          wiring_.connections.at(earlier)[0].source.position.line));
  }

  void add_tie(const Setting& tie) {
    if (const Signal part = read_signal(file_, top_, tie.name);
        part.port && part.bits() != part.port->bits()) {
      file_.fail(tie.name.position,
                 fmt::format("tie all of {}; the bits that `ports` names keep their roles",
                             part.port->name));
    }
    JoinedPort& joined = join(require_port(file_, top_, tie.name));
    if (joined.port.direction == Direction::Output) {
      file_.fail(tie.name.position,
                 fmt::format("{} is an output and cannot be tied", joined.port.name));
    }
    if (joined.tie) file_.fail(tie.name.position, "this port is tied twice");
    if (!joined.drivers.empty() &&
        std::ranges::all_of(joined.drivers, [](const auto& one) { return one.has_value(); })) {
      fail_used(tie.name, joined.drivers[0]->first);
    }
    joined.tie = tie.value;
  }

  /// A port with the role's own name, if both are still free.
  [[nodiscard]] const Port* namesake(Role role) const {
    const Port* port = find_port(top_, row_of(role).name);
    return port == nullptr || wiring_.has(role) || wiring_.ports.contains(port->name) ? nullptr
                                                                                      : port;
  }

  void connect_namesake(Role role) {
    if (const Port* port = namesake(role)) connect(role, {{port->name, file_.top.position}});
  }

  /// A file that was complete before a role existed must not gain that role by a port's name.
  void connect_namesakes() {
    using enum Role;
    for (const Role role : {Clock, Reset, Tick, ExternalTick, Sa0, Subaddress}) {
      connect_namesake(role);
    }
    for (const Role role : {Oscillator, ExternalClock}) {
      const Port* port = namesake(role);
      if (port != nullptr && port->direction == Direction::Input) connect_namesake(role);
    }
    for (const Role role : {Com, Seg}) {
      if (file_.switches.empty()) connect_namesake(role);
    }
    for (const BusLine& line : bus_lines) {
      const bool named = wiring_.has(line.value) || wiring_.has(line.enable);
      for (const Role role : {line.input, line.inout}) connect_namesake(role);
      if (!named) connect_namesake(line.pull);
      const bool open = !wiring_.has(line.pull) && !wiring_.has(line.inout) &&
                        (line.input == Sda || wiring_.has(SdaValue));
      if (named || (open && namesake(line.value) != nullptr && namesake(line.enable) != nullptr)) {
        for (const Role role : {line.value, line.enable}) connect_namesake(role);
      }
    }
  }

  void find_clocks() {
    for (const Cell& cell : top_.oscillators) {
      double& hertz =
          cell.module == fast_oscillator_cell ? wiring_.fast_cell_hertz : wiring_.slow_cell_hertz;
      if (hertz != 0 && hertz != cell.hertz) {
        fail_top(
            fmt::format("{}: an iCE40 has one {}, and this is a second at another rate; "
                        "divide the first one's clock",
                        cell.place, cell.module));
      }
      hertz = cell.hertz;
    }
    const Timing& timing = top_.timing;
    wiring_.simulates_delays =
        !timing.first_delay.empty() && file_.delays != Delays::Ignore &&
        (file_.delays == Delays::Simulate || !timing.needs_delays.empty() || !wiring_.has_clock());
    for (const Cell& cell : top_.empty_cells) {
      wiring_.notes.push_back(
          fmt::format("{}: {} has no logic, so its outputs never move; if they matter, list a "
                      "model of it, or name a `top` that takes them as inputs",
                      cell.place, cell.module));
    }
  }

  [[noreturn]] void fail_top(const std::string& cause) const {
    file_.fail(file_.top.position, cause);
  }

  void check_line(const BusLine& line) const {
    const auto name = [](Role role) { return row_of(role).name; };
    if (wiring_.has(line.value) != wiring_.has(line.enable)) {
      fail_top(fmt::format("a pad needs both {} and {}; one with only an enable is {}",
                           name(line.value), name(line.enable), name(line.pull)));
    }
    if (wiring_.has(line.value) && wiring_.has(line.pull)) {
      fail_top(fmt::format("{} and {} take the place of {}", name(line.value), name(line.enable),
                           name(line.pull)));
    }
    if (wiring_.has(line.inout) &&
        (wiring_.has(line.input) || wiring_.has(line.pull) || wiring_.has(line.value))) {
      fail_top(fmt::format("{} stands for {} and {}; a clone has one form or the other",
                           name(line.inout), name(line.input), name(line.pull)));
    }
  }

  void check_complete() const {
    using enum Role;
    std::ranges::for_each(bus_lines, [this](const BusLine& line) { check_line(line); });
    EnumSet<Role> found;
    for (const auto& connection : wiring_.connections) found.insert(connection.first);
    if (!file_.switches.empty()) found |= {Com, Seg};
    for (const Role role : missing_roles(found)) {
      const RoleRow& row = row_of(role);
      fail_top(
          fmt::format("{} has no port {} ({}); if it has another name, add `ports: {{{}: NAME}}`",
                      top_.name, row.name, row.meaning, row.name));
    }
    for (const Port& port : top_.ports) {
      if (port.direction != Direction::Input || wiring_.ports.contains(port.name)) continue;
      fail_top(fmt::format(
          "nothing drives the input {0} of {1}; add `tie: {{{0}: 0}}`, or name it under `ports`",
          port.name, top_.name));
    }
    if (wiring_.has_clock()) return;
    if (wiring_.has(Tick) || wiring_.has(ExternalTick)) {
      fail_top(
          "a tick lasts for one period of clk_i, which is not named under `ports`; a true "
          "clock at the oscillator's rate is osc_i");
    }
    if (!wiring_.has(Oscillator) && !wiring_.has(ExternalClock) && !wiring_.simulates_delays &&
        wiring_.slow_cell_hertz == 0) {
      fail_top(fmt::format("{} has no clock to scan with; name clk_i or osc_i under `ports`{}",
                           top_.name, wiring_.notes.empty() ? "" : "\n" + wiring_.notes[0]));
    }
  }

  /// Whether the port is the value beside an enable that serves as a pull, as in x_out and x_oe.
  [[nodiscard]] bool is_value_of_pull(const Port& port) const {
    const auto stem = [](const std::string& name) { return name.substr(0, name.rfind('_')); };
    const std::string name = lowercase(port.name);
    return (name.ends_with("_out") || name.ends_with("_o")) &&
           std::ranges::any_of(bus_lines, [&](const BusLine& line) {
             if (!wiring_.has(line.pull)) return false;
             const std::optional<Port>& pull = wiring_.connections.at(line.pull)[0].port;
             return pull && lowercase(pull->name).starts_with(stem(name) + "_oe");
           });
  }

  void note_open_outputs() {
    for (const Port& port : top_.ports) {
      if (wiring_.ports.contains(port.name)) continue;
      if (!looks_like_bus_output(port, part_) && !is_value_of_pull(port)) continue;
      wiring_.notes.push_back(fmt::format(
          "the {} {} looks like a bus line, but nothing watches it; if it is one, name it under "
          "`ports` (a pad's value and enable are sda_o and sda_oe_o)",
          name_of(port.direction), port.name));
    }
  }

  const CloneFile& file_;
  const TopModule& top_;
  const Part& part_;
  Wiring wiring_;
};

}  // namespace

Wiring wire(const CloneFile& file, const TopModule& top) { return Wirer(file, top).run(); }

abi::Features features_of(const Wiring& wiring, const Part& part) {
  using enum Role;
  const auto cascade_has = [&](Role role) { return part.cascadable && wiring.has(role); };
  return {.tick = wiring.has(Tick),
          .external_tick = part.has_clock_select() && wiring.has(ExternalTick),
          .sa0 = cascade_has(Sa0),
          .subaddress = cascade_has(Subaddress),
          .hears_sync = cascade_has(Sync) || cascade_has(SyncInout),
          .pulls_sync = cascade_has(SyncPull) || cascade_has(SyncValue) || cascade_has(SyncInout),
          .inouts = (wiring.has(SdaInout) ? abi::pulls_sda : 0) |
                    (wiring.has(SclInout) ? abi::pulls_scl : 0) |
                    (wiring.has(SyncInout) ? abi::pulls_sync : 0)};
}

std::vector<Role> missing_roles(EnumSet<Role> found) {
  using enum Role;
  EnumSet<Role> needed{Com, Seg};
  if (!found.contains(SclInout)) needed.insert(Scl);
  if (!found.contains(SdaInout)) needed.insert(Sda);
  if (!found.contains(SdaInout) && !found.contains(SdaValue)) needed.insert(SdaPull);
  std::vector<Role> missing;
  for (const Role role : needed - found) missing.push_back(role);
  return missing;
}

bool looks_like_bus_output(const Port& port, const Part& part) {
  const std::string name = lowercase(port.name);
  return port.direction != Direction::Input &&
         std::ranges::any_of(bus_lines, [&](const BusLine& line) {
           return (part.cascadable || line.input != Role::Sync) &&
                  name.find(line.name) != std::string::npos;
         });
}

}  // namespace bl55::clone
