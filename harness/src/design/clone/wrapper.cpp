#include "design/clone/wrapper.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "base/support/text.hpp"

namespace bl55::clone {
namespace {

static_assert(abi::probed_columns == max_segs);
static_assert(abi::probed_columns + register_count <= sizeof(abi::Probes::bytes));

constexpr std::string_view own_lines = "`line 1 \"bl55_top.sv\" 0\n";

constexpr std::string_view export_probe = "  export \"DPI-C\" function bl55_probe;\n";
constexpr size_t probe_bits = 8 * sizeof(abi::Probes::bytes);

/// A $name that an expression may use, and the Verilog that stands for it.
struct Variable {
  std::string_view name;
  std::string verilog;
};

/// On one line, and with YAML's ways to write a number translated.
std::string as_verilog(std::string text) {
  std::ranges::replace(text, '\n', ' ');
  if (text.starts_with("0x")) return text.replace(0, 2, "'h");
  if (text.starts_with("0b")) return text.replace(0, 2, "'b");
  return lowercase(text) == "true" ? "1" : lowercase(text) == "false" ? "0" : text;
}

class WrapperWriter {
 public:
  WrapperWriter(const CloneFile& file, const Wiring& wiring)
      : file_(file), wiring_(wiring), part_(*file.traits.part) {}

  std::string run() {
    add("{}`default_nettype none\n/* verilator coverage_off */\n/* verilator lint_on SELRANGE */\n",
        own_lines);
    const bool nested = wiring_.has(Role::SyncInout);
    if (nested) sync_wire();
    open_module(nested ? "bl55_shell" : "bl55_top", nested ? "inout wire sync_io," : "");
    using enum Role;
    for (const Role role : {Clock, Reset, Tick, ExternalTick, Sa0, Subaddress}) {
      drive(role, row_of(role).name);
    }
    const std::string sda = bus_line(0, Sda, SdaPull, SdaInout);
    const std::string scl = bus_line(1, Scl, SclPull, SclInout);
    const std::string sync = bus_line(2, Sync, SyncPull, SyncInout);
    add("  assign pulls_o = {{{}, {}, {}, {}}};\n",
        wiring_.has(SdaInout) ? "bl55_sda_io & ~lines_i[0]" : "1'b0",
        part_.cascadable ? sync : "1'b0", scl, sda);
    levels(Com, part_.coms);
    levels(Seg, part_.segs);
    instance();
    probes();
    if (!nested) add("{}", export_probe);
    add("endmodule\n`default_nettype wire\n");
    return text_;
  }

 private:
  template <class... Values>
  void add(fmt::format_string<Values...> format, Values&&... values) {
    text_ += fmt::format(format, std::forward<Values>(values)...);
  }

  void open_module(std::string_view name, std::string_view more_ports) {
    add("module {} ({}\n"
        "    input wire clk_i, rst_ni, tick_i, ext_tick_i, sa0_i,\n"
        "    input wire [2:0] lines_i, subaddress_i,\n"
        "    input wire [31:0] variant_i,\n"
        "    output wire [3:0] pulls_o,\n"
        "    output wire [{}:0] com_o,\n"
        "    output wire [{}:0] seg_o);\n",
        name, more_ports, 4 * part_.coms - 1, 4 * part_.segs - 1);
  }

  /// Chips pull SYNC together, so one's pull must show while the line is low anyway. Verilator
  /// compares an inout with z by that module's own drivers, so the others go in a module around it.
  void sync_wire() {
    open_module("bl55_top", "");
    add("  wire sync_io;\n"
        "  pullup (sync_io);\n"
        "  assign sync_io = lines_i[2] ? 1'bz : 1'b0;\n"
        "  bl55_shell shell (.*);\n"
        "  function automatic void bl55_probe(output bit [{}:0] bytes);\n"
        "    shell.bl55_probe(bytes);\n"
        "  endfunction\n{}endmodule\n",
        probe_bits - 1, export_probe);
  }

  static std::string placed(const std::string& verilog, Position position) {
    // The second mark keeps a complaint about the next token on the clone file's line too.
    return fmt::format("\n`line {0} \"{1}\" 0\n{2}\n`line {0} \"{1}\" 0\n", position.line,
                       expression_file, verilog);
  }

  [[nodiscard]] std::string expression(const Text& source,
                                       std::initializer_list<Variable> variables = {}) const {
    std::string verilog = as_verilog(source.text);
    const auto substitute = [&verilog](const Variable& variable) {
      for (size_t at = 0; (at = verilog.find(variable.name, at)) != std::string::npos; ++at) {
        const size_t end = at + variable.name.size();
        if (end < verilog.size() && is_identifier(std::string{'_', verilog[end]})) continue;
        verilog.replace(at, variable.name.size(), variable.verilog);
      }
    };
    std::ranges::for_each(variables, substitute);
    substitute({"$variant", "variant_i"});
    return placed(verilog, source.position);
  }

  void attach(const Port& port, std::string_view signal) {
    pins_.push_back(fmt::format(".\\{} ({})", port.name, signal));
  }

  [[nodiscard]] std::string_view sign(Role role) const {
    return wiring_.connections.at(role).inverted ? "~" : "";
  }

  /// Declares a wire for the port, and gives its name.
  std::string wire_for(const Port& port, std::string_view name) {
    std::string wire = fmt::format("bl55_{}", name);
    add("  wire [{}:0] {}", port.width - 1, wire);
    if (port.elements != 0) add(" [{}:{}]", port.left_index, port.right_index);
    add(";\n");
    attach(port, wire);
    return wire;
  }

  std::string wire_for(Role role) {
    return wire_for(wiring_.connections.at(role).port, row_of(role).name);
  }

  void drive(Role role, std::string_view signal) {
    if (!wiring_.has(role)) return;
    const std::string wire = wire_for(role);
    add("  assign {} = {}{};\n", wire, sign(role), signal);
  }

  /// Gives the expression for "the clone pulls this line".
  std::string bus_line(int bit, Role input, Role pull, Role inout) {
    if (inout == Role::SyncInout && wiring_.has(inout)) {
      attach(wiring_.connections.at(inout).port, "sync_io");
      return "sync_io !== 1'bz && !sync_io";
    }
    if (wiring_.has(inout)) {
      const std::string wire = fmt::format("bl55_{}", row_of(inout).name);
      add("  wire {0};\n  pullup ({0});\n  assign {0} = lines_i[{1}] ? 1'bz : 1'b0;\n", wire, bit);
      attach(wiring_.connections.at(inout).port, wire);
      return fmt::format("lines_i[{}] & ~{}", bit, wire);
    }
    drive(input, fmt::format("lines_i[{}]", bit));
    return wiring_.has(pull) ? fmt::format("{}{}", sign(pull), wire_for(pull)) : "1'b0";
  }

  void levels(Role role, int pins) {
    const Port& port = wiring_.connections.at(role).port;
    const std::string_view output = row_of(role).name;
    const std::string wire = wire_for(role);
    if (!file_.level && port.elements == 0) {
      add("  assign {} = {}{};\n", output, sign(role), wire);
      return;
    }
    const LevelCode level = file_.level.value_or(LevelCode{.twelfths = {"$code", {1}}});
    for (int pin = 0; pin < pins; ++pin) {
      const std::string code = fmt::format("{}_{}", wire, pin);
      const std::string select =
          port.elements != 0 ? std::to_string(std::min(port.left_index, port.right_index) + pin)
                             : fmt::format("{}+:{}", pin * level.bits, level.bits);
      add("  wire [{}:0] {} = {}{}[{}];\n", level.bits - 1, code, sign(role), wire, select);
      const std::string is_com = role == Role::Com ? "1'b1" : "1'b0";
      add("  assign {}[{}+:4] = ({});\n{}", output, 4 * pin,
          expression(level.twelfths, {{"$code", code}, {"$com", is_com}}), own_lines);
    }
  }

  void instance() {
    for (const Tie& tie : wiring_.ties) {
      if (tie.port.direction == Direction::Input) {
        attach(tie.port, expression(tie.value));
      } else {
        const std::string wire = wire_for(tie.port, fmt::format("tie_{}", pins_.size()));
        add("  assign {} = ({});\n{}", wire, expression(tie.value), own_lines);
      }
    }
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
};

}  // namespace

std::string parameter_value(const std::string& text) {
  std::string verilog = as_verilog(text);
  if (verilog.find_first_of("0123456789'\"-({") == 0 || verilog.find("::") != std::string::npos) {
    return verilog;
  }
  std::ostringstream string;
  string << std::quoted(verilog);
  return string.str();
}

std::string write_wrapper(const CloneFile& file, const Wiring& wiring) {
  return WrapperWriter(file, wiring).run();
}

}  // namespace bl55::clone
