#include "design/clone/wrapper.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "design/clone/expression.hpp"
#include "design/shim/decoders.hpp"

namespace bl55::clone {
namespace {

static_assert(abi::probed_columns == max_segs);
static_assert(abi::probed_columns + register_count <= sizeof(abi::Probes::bytes));

class ShellWriter {
 public:
  ShellWriter(const CloneFile& file, const Wiring& wiring)
      : file_(file), wiring_(wiring), part_(*file.traits.part) {}

  Shell run() {
    for (const auto& named : wiring_.ports) declare(named.second);
    for (const auto& named : wiring_.ports) drive(named.second);
    for (size_t bit = 0; bit < bus_lines.size(); ++bit) watch(bus_lines[bit], bit);
    pins();
    probes();
    shell_.instance = instance_of(file_, wiring_.top, pins_);
    return shell_;
  }

 private:
  template <class... Values>
  void add(fmt::format_string<Values...> format, Values&&... values) {
    shell_.logic += fmt::format(format, std::forward<Values>(values)...);
  }

  /// An input that is not plain bits takes its tie with no wire between.
  static bool has_wire(const Port& port) {
    return port.direction != Direction::Input || (port.width != 0 && !port.array);
  }

  void declare(const JoinedPort& joined) {
    const Port& port = joined.port;
    if (!has_wire(port)) return;
    add("  {}", !port.is_real ? "wire" : four_states_ ? "wire real" : "real");
    for (const Range& range : port.packed) add(" [{}:{}]", range.left, range.right);
    add(" {}", wire_name(port));
    if (port.array) add("[{}:{}]", port.array->left, port.array->right);
    add(";\n");
  }

  /// One bit of what the harness gives for a role.
  [[nodiscard]] std::string source_of(Role role, int bit) const {
    const Signals& signals = wiring_.connections.at(role);
    const std::string sign = signals[signals.size() == 1 ? 0 : bit].inverted ? "~" : "";
    for (size_t at = 0; at < bus_lines.size(); ++at) {
      if (role == bus_lines[at].input) return fmt::format("{}bl55_lines[{}]", sign, at);
      if (role == bus_lines[at].inout) {
        return fmt::format("bl55_{}{}", bus_lines[at].name, four_states_ ? "" : "[0]");
      }
    }
    if (role == Role::Subaddress) return fmt::format("{}bl55_subaddress[{}]", sign, bit);
    const std::string_view name = row_of(role).name;
    return role == Role::Reset ? sign + "bl55_rst_n"
                               : fmt::format("{}bl55_{}", sign, name.substr(0, name.size() - 2));
  }

  /// Drives the port's wire, if it is ours to drive, and joins it to the design.
  void drive(const JoinedPort& joined) {
    const Port& port = joined.port;
    if (port.is_real && port.array && port.direction == Direction::Output && !four_states_) {
      // Verilator joins arrays of reals only if both are declared in the same words.
      for (int at = 0; at < port.elements(); ++at) {
        add("  assign {0}[{2}] = dut.\\{1} [{2}];\n", wire_name(port), port.name,
            port.array->index_at(at));
      }
      return;
    }
    if (port.direction == Direction::Inout && file_.traits.simulator == Simulator::Ghdl) {
      return drive_weakly(joined);
    }
    std::string actual = has_wire(port) ? wire_name(port) : expression(*joined.tie);
    if (joined.drivers.empty()) {
      if (joined.tie && has_wire(port)) {
        add("  assign {} = ({});\n{}", actual, expression(*joined.tie), own_lines);
      }
    } else if (port.direction == Direction::Input) {
      add("  assign {} = {{{}}};\n", actual, fmt::join(driven_bits(joined), ", "));
    } else {
      actual = shared_inout(joined);
    }
    pins_.push_back(fmt::format(".\\{} ({})", port.name, actual));
  }

  /// The most significant first. Bits without a role take the tie, or else 0.
  std::vector<std::string> driven_bits(const JoinedPort& joined) {
    const std::string tie = new_wire(joined.port.width, joined.tie ? expression(*joined.tie) : "0");
    std::vector<std::string> bits;
    for (int bit = joined.port.width - 1; bit >= 0; --bit) {
      const auto& driver = joined.drivers[bit];
      bits.push_back(driver ? source_of(driver->first, driver->second)
                            : fmt::format("{}[{}]", tie, bit));
    }
    return bits;
  }

  /// VHDL resolves an inout itself, from the design's value and this one.
  void drive_weakly(JoinedPort joined) {
    joined.drivers.resize(joined.port.width);
    if (!joined.tie) joined.tie = {"'z"};
    add("  wire [{}:0] bl55_weak_{} = {{{}}};\n", joined.port.width - 1, joined.port.name,
        fmt::join(driven_bits(joined), ", "));
  }

  /// A bus line is joined to the design directly, as it goes both ways.
  std::string shared_inout(const JoinedPort& joined) {
    std::vector<std::string> bits = driven_bits(joined);
    int bit = joined.port.width;
    for (std::string& source : bits) {
      const auto& driver = joined.drivers[--bit];
      if (driver && row_of(driver->first).direction == Direction::Inout) continue;
      const std::string own = bit_name({.port = joined.port}, bit);
      if (driver || joined.tie) add("  assign {} = {};\n", own, source);
      source = own;
    }
    return bits.size() == 1 ? bits[0] : fmt::format("{{{}}}", fmt::join(bits, ", "));
  }

  std::string new_wire(int width, const std::string& value) {
    std::string name = fmt::format("bl55_wire_{}", wires_++);
    add("  wire [{}:0] {} = ({});\n{}", width - 1, name, value, own_lines);
    return name;
  }

  [[nodiscard]] std::string value_of(const Signal& signal) const {
    if (!signal.port) return expression(signal.source);
    std::string value = wire_name(*signal.port);
    if (signal.element) value += fmt::format("[{}]", *signal.element);
    if (signal.width != signal.port->width) {
      std::vector<std::string> bits;
      for (int bit = signal.width - 1; bit >= 0; --bit) bits.push_back(bit_name(signal, bit));
      value = fmt::format("{{{}}}", fmt::join(bits, ", "));
    }
    return signal.inverted ? "~" + value : value;
  }

  [[nodiscard]] std::string truth_of(const Signal& signal) const {
    return fmt::format("(|({}))", value_of(signal));
  }

  void watch(const BusLine& line, size_t bit) {
    const auto truth = [&](Role role) { return truth_of(wiring_.connections.at(role)[0]); };
    std::string pulls = "1'b0";
    std::string forces = "1'b0";
    if (wiring_.has(line.inout) && four_states_) {
      pulls = fmt::format("bl55_{}_low", line.name);
      forces = fmt::format("bl55_{}_high", line.name);
    } else if (wiring_.has(line.inout)) {
      // Without a driver of its own, a line that the design only reads could not be compared.
      add("  assign bl55_{} = 2'bzz;\n", line.name);
      pulls = fmt::format("bl55_{} === 2'bz0", line.name);
      forces = fmt::format("bl55_{} === 2'bz1", line.name);
    } else if (wiring_.has(line.value)) {
      pulls = truth(line.enable) + " && !" + truth(line.value);
      forces = truth(line.enable) + " && " + truth(line.value);
    } else if (wiring_.has(line.pull)) {
      pulls = truth(line.pull);
    }
    if (line.input == Role::Sync && !part_.cascadable) pulls = forces = "1'b0";
    add("  wire bl55_pulls_{0} = {1};\n  wire bl55_forces_{0} = {2};\n{3}", bit, pulls, forces,
        own_lines);
    if (bit + 1 < bus_lines.size()) return;
    add("  assign bl55_pulls = {{bl55_forces_2, bl55_forces_1, bl55_forces_0,\n"
        "                       bl55_pulls_2, bl55_pulls_1, bl55_pulls_0}};\n");
  }

  /// A wire with all of a role's pins, pin 0 lowest.
  std::string all_pins(const Signals& signals, int pins, int bits) {
    if (signals.empty()) return "1'b0";
    if (signals.size() > 1) {
      std::vector<std::string> each = each_pin(signals, pins, bits);
      std::ranges::reverse(each);
      return new_wire(pins * bits, fmt::format("{{{}}}", fmt::join(each, ", ")));
    }
    const Signal& all = signals[0];
    // Only Verilator knows the width of an expression, and not yet of one with a path into `dut`.
    if (!all.port && all.source.text.find('.') == std::string::npos) {
      const std::string complaint = fmt::format("{}$error(\"it must have {} bits\");",
                                                four_states_ ? "initial " : "", pins * bits);
      add("  if ($bits({}) != {}){}{}", value_of(all), pins * bits,
          placed(complaint, all.source.position), own_lines);
    }
    return new_wire(pins * bits, value_of(all));
  }

  /// A wire for each pin.
  std::vector<std::string> each_pin(const Signals& signals, int pins, int bits) {
    const std::string all = signals.size() == 1 ? all_pins(signals, pins, bits) : "";
    std::vector<std::string> wires;
    wires.reserve(pins);
    for (int pin = 0; pin < pins; ++pin) {
      wires.push_back(new_wire(bits, !all.empty() ? fmt::format("{}[{}+:{}]", all, pin * bits, bits)
                                     : bits == 1  ? truth_of(signals[pin])
                                                  : value_of(signals[pin])));
    }
    return wires;
  }

  void levels(Role role, int pins, std::string_view output) {
    const Signals& signals = wiring_.connections.at(role);
    const Level& level = file_.level;
    if (!level.twelfths) {
      const std::string all = all_pins(signals, pins, level.bits);
      add("  assign {} = {};\n", output, all);
      return;
    }
    const std::vector<std::string> codes = each_pin(signals, pins, level.bits);
    for (int pin = 0; pin < pins; ++pin) {
      const std::string is_com = role == Role::Com ? "1'b1" : "1'b0";
      std::string value = expression(*level.twelfths, {{"$code", codes[pin]}, {"$com", is_com}});
      if (level.kind == Level::Kind::Floating) {
        const std::string bit =
            signals.size() == 1 ? bit_name(signals[0], pin) : bit_name(signals[pin], 0);
        value = fmt::format("{} === 1'bz ? ({}) : {} ? 12 : 0", bit, value, codes[pin]);
      }
      add("  assign {}[{}+:4] = ({});\n{}", output, 4 * pin, value, own_lines);
    }
    if (level.kind != Level::Kind::Floating || four_states_) return;
    for (const Signal& signal : signals) {
      // Verilator takes a 0 for z on a wire that it does not know to be tri-state.
      if (!signal.port->array && floated_.insert(signal.port->name).second) {
        add("  assign {} = 'z;\n", wire_name(*signal.port));
      }
    }
  }

  /// 64 bits: a voltage, a bit for each SEG pin, and a bit for each COM pin.
  std::string lane(const std::string& voltage, const Signals& com, const Signals& seg) {
    const std::string coms = all_pins(com, part_.coms, 1);
    const std::string segs = all_pins(seg, part_.segs, 1);
    return fmt::format("{{16'(int'({})), {}'({}), {}'({})}}", voltage,
                       pins::pin_count - pins::first_seg, segs, pins::first_seg, coms);
  }

  void pins() {
    std::vector<std::string> lanes;
    switch (file_.level.kind) {
      case Level::Kind::Code:
      case Level::Kind::Floating:
        levels(Role::Com, part_.coms, "bl55_coms");
        levels(Role::Seg, part_.segs, "bl55_segs");
        add("  assign bl55_lanes = 0;\n");
        return;
      case Level::Kind::Average:
        lanes = {lane("0", wiring_.connections.at(Role::Com), wiring_.connections.at(Role::Seg))};
        break;
      case Level::Kind::Volts:
        for (const Role role : {Role::Com, Role::Seg}) {
          for (const Signal& signal : wiring_.connections.at(role)) {
            lanes.push_back(fmt::format("$realtobits({})", value_of(signal)));
          }
        }
        break;
      case Level::Kind::Switches:
        for (const SwitchWiring& one : wiring_.switches) {
          lanes.push_back(lane(fmt::format("({}) * {}", expression(one.twelfths), pins::twelfth),
                               one.com, one.seg));
        }
        break;
    }
    add("  assign bl55_coms = 0, bl55_segs = 0;\n");
    shell_.lanes = static_cast<int>(lanes.size());
    for (size_t at = 0; at < lanes.size(); ++at) {
      add("  assign bl55_lanes[{}+:64] = {};\n{}", 64 * at, lanes[at], own_lines);
    }
  }

  void probes() {
    for (int column = 0; file_.ram_probe && column < part_.segs; ++column) {
      // Verilator checks an index against its array only if it is a number, which cannot be sliced.
      const bool sliced = file_.ram_probe->text.find("$column[") != std::string::npos;
      const std::string name = fmt::format("bl55_column_{}", column);
      if (sliced) add("  localparam int {} = {};\n", name, column);
      shell_.probes[column] =
          expression(*file_.ram_probe, {{"$column", sliced ? name : std::to_string(column)}});
    }
    for (const auto& [which, probe] : file_.register_probes) {
      shell_.probes[abi::probed_columns + static_cast<int>(which)] = expression(probe);
    }
  }

  const CloneFile& file_;
  const Wiring& wiring_;
  const Part& part_;
  const bool four_states_ = file_.traits.has_four_states();
  Shell shell_;
  std::vector<std::string> pins_;
  std::set<std::string> floated_;
  int wires_ = 0;
};

}  // namespace

std::string instance_of(const CloneFile& file, std::string_view top,
                        const std::vector<std::string>& connections) {
  std::string parameters;
  for (const Setting& parameter : file.parameters) {
    parameters += (parameters.empty() ? "#(" : ", ") +
                  placed("." + parameter.name.text + "(", parameter.name.position) +
                  placed(parameter_value(parameter.value.text), parameter.value.position) + ")";
  }
  return fmt::format("  \\{} {}{} dut (\n      {});\n{}", top, parameters,
                     parameters.empty() ? "" : ")", fmt::join(connections, ",\n      "), own_lines);
}

Shell write_shell(const CloneFile& file, const Wiring& wiring) {
  return ShellWriter(file, wiring).run();
}

}  // namespace bl55::clone
