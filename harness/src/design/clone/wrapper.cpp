#include "design/clone/wrapper.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "design/clone/expression.hpp"
#include "design/clone/ice40.hpp"
#include "design/shim/decoders.hpp"

namespace bl55::clone {
namespace {

static_assert(abi::probed_columns == max_segs);
static_assert(abi::probed_columns + register_count <= sizeof(abi::Probes::bytes));

constexpr std::string_view own_lines = "`line 1 \"bl55_top.sv\" 0\n";

constexpr size_t probe_bits = 8 * sizeof(abi::Probes::bytes);

class WrapperWriter {
 public:
  WrapperWriter(const CloneFile& file, const Wiring& wiring)
      : file_(file), wiring_(wiring), part_(*file.traits.part) {}

  std::string run() {
    add("{}`default_nettype none\n/* verilator coverage_off */\n/* verilator lint_on SELRANGE */\n",
        own_lines);
    top();
    open_module("bl55_shell", "inout wire [1:0] bl55_sda, bl55_scl, bl55_sync,");
    for (const auto& named : wiring_.ports) declare(named.second);
    for (const auto& named : wiring_.ports) drive(named.second);
    for (size_t bit = 0; bit < bus_lines.size(); ++bit) watch(bus_lines[bit], bit);
    pins();
    instance();
    probes();
    add("endmodule\n`default_nettype wire\n");
    return text_;
  }

 private:
  template <class... Values>
  void add(fmt::format_string<Values...> format, Values&&... values) {
    text_ += fmt::format(format, std::forward<Values>(values)...);
  }

  /// Every name starts with bl55_, as the design's ports keep their own.
  void open_module(std::string_view name, std::string_view more_ports) {
    const int lanes = file_.level.kind == Level::Kind::Volts
                          ? part_.coms + part_.segs
                          : std::max(static_cast<int>(wiring_.switches.size()), 1);
    add("module {} ({}\n"
        "    input wire bl55_clk, bl55_rst_n, bl55_tick, bl55_ext_tick, bl55_osc, bl55_ext_clk,\n"
        "    input wire bl55_fast_cell, bl55_slow_cell, bl55_sa0,\n"
        "    input wire [2:0] bl55_lines, bl55_subaddress,\n"
        "    input wire [31:0] bl55_variant,\n"
        "    output wire [5:0] bl55_pulls,\n"
        "    output wire [{}:0] bl55_coms,\n"
        "    output wire [{}:0] bl55_segs,\n"
        "    output wire [{}:0] bl55_lanes);\n",
        name, more_ports, 4 * part_.coms - 1, 4 * part_.segs - 1, 64 * lanes - 1);
  }

  /// What a design drives on an inout must show whatever others do with the line. Verilator tells
  /// it only when a module compares its own port with a constant that has a z in it. So the others
  /// and the pull-up go in a module around the shell, and each line has an undriven partner.
  void top() {
    open_module("bl55_top", "");
    std::string lines;
    for (size_t bit = 0; bit < bus_lines.size(); ++bit) {
      add("  wire bl55_{0}, bl55_{0}_partner;\n"
          "  pullup (bl55_{0});\n"
          "  assign bl55_{0} = bl55_lines[{1}] ? 1'bz : 1'b0;\n",
          bus_lines[bit].name, bit);
      lines += fmt::format(".bl55_{0}({{bl55_{0}_partner, bl55_{0}}}), ", bus_lines[bit].name);
    }
    add("  wire bl55_{} = {};\n  wire bl55_{} = bl55_slow_cell;\n", fast_oscillator_cell,
        wiring_.cell_is_clock() ? "bl55_clk" : "bl55_fast_cell", slow_oscillator_cell);
    add("  bl55_shell shell ({}.*);\n"
        "  function automatic void bl55_probe(output bit [{}:0] bytes);\n"
        "    shell.bl55_probe(bytes);\n"
        "  endfunction\n"
        "  export \"DPI-C\" function bl55_probe;\n"
        "endmodule\n",
        lines, probe_bits - 1);
  }

  /// An input that is not plain bits takes its tie with no wire between.
  static bool has_wire(const Port& port) {
    return port.direction != Direction::Input || (port.width != 0 && !port.array);
  }

  void declare(const JoinedPort& joined) {
    const Port& port = joined.port;
    if (!has_wire(port)) return;
    add("  {}", port.is_real ? "real" : "wire");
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
      if (role == bus_lines[at].inout) return fmt::format("bl55_{}[0]", bus_lines[at].name);
    }
    if (role == Role::Subaddress) return fmt::format("{}bl55_subaddress[{}]", sign, bit);
    const std::string_view name = row_of(role).name;
    return role == Role::Reset ? sign + "bl55_rst_n"
                               : fmt::format("{}bl55_{}", sign, name.substr(0, name.size() - 2));
  }

  /// Drives the port's wire, if it is ours to drive, and joins it to the design.
  void drive(const JoinedPort& joined) {
    const Port& port = joined.port;
    if (port.is_real && port.array && port.direction == Direction::Output) {
      // Verilator joins arrays of reals only if both are declared in the same words.
      for (int at = 0; at < port.elements(); ++at) {
        add("  assign {0}[{2}] = dut.\\{1} [{2}];\n", wire_name(port), port.name,
            port.array->index_at(at));
      }
      return;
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
    if (wiring_.has(line.inout)) {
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
      const std::string complaint = fmt::format("$error(\"it must have {} bits\");", pins * bits);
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
    if (level.kind != Level::Kind::Floating) return;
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
    for (size_t at = 0; at < lanes.size(); ++at) {
      add("  assign bl55_lanes[{}+:64] = {};\n{}", 64 * at, lanes[at], own_lines);
    }
  }

  void instance() {
    std::vector<std::string> parameters;
    parameters.reserve(file_.parameters.size());
    for (const Setting& parameter : file_.parameters) {
      parameters.push_back(placed("." + parameter.name.text + "(", parameter.name.position) +
                           placed(parameter_value(parameter.value.text), parameter.value.position) +
                           ")");
    }
    add("  \\{} #({}) dut (\n      {});\n{}", wiring_.top, fmt::join(parameters, ", "),
        fmt::join(pins_, ",\n      "), own_lines);
  }

  // A function costs nothing on the clocks that do not call it.
  void probes() {
    std::array<std::string, sizeof(abi::Probes::bytes)> bytes;
    bytes.fill("8'd0");
    const auto byte_of = [](const std::string& value) {
      return fmt::format("bl55_byte(64'($unsigned({})))", value);
    };
    for (int column = 0; file_.ram_probe && column < part_.segs; ++column) {
      // Verilator checks an index against its array only if it is a number, which cannot be sliced.
      const bool sliced = file_.ram_probe->text.find("$column[") != std::string::npos;
      const std::string name = fmt::format("bl55_column_{}", column);
      if (sliced) add("  localparam int {} = {};\n", name, column);
      bytes.at(column) = byte_of(
          expression(*file_.ram_probe, {{"$column", sliced ? name : std::to_string(column)}}));
    }
    for (const auto& [which, probe] : file_.register_probes) {
      bytes.at(abi::probed_columns + static_cast<int>(which)) = byte_of(expression(probe));
    }
    add("  function automatic bit [7:0] bl55_byte(input bit [63:0] bl55_value);\n"
        "    return bl55_value > 255 ? 8'd255 : bl55_value[7:0];\n"
        "  endfunction\n"
        "  function automatic void bl55_probe(output bit [{}:0] bl55_bytes);\n",
        probe_bits - 1);
    for (size_t at = 0; at < bytes.size(); at += 4) {
      add("    bl55_bytes[{}+:32] = {{{}, {}, {}, {}}};\n", 8 * at, bytes.at(at + 3),
          bytes.at(at + 2), bytes.at(at + 1), bytes.at(at));
    }
    add("{}  endfunction\n", own_lines);
  }

  const CloneFile& file_;
  const Wiring& wiring_;
  const Part& part_;
  std::string text_;
  std::vector<std::string> pins_;
  std::set<std::string> floated_;
  int wires_ = 0;
};

}  // namespace

std::string write_wrapper(const CloneFile& file, const Wiring& wiring) {
  return WrapperWriter(file, wiring).run();
}

}  // namespace bl55::clone
