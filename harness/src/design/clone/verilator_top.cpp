// The modules that Verilator gets around the shell.
#include <fmt/format.h>

#include "design/clone/ice40.hpp"
#include "design/clone/wrapper.hpp"

namespace bl55::clone {
namespace {

constexpr size_t probe_bits = 8 * sizeof(abi::Probes::bytes);

/// Every name starts with bl55_, as the design's ports keep their own.
std::string module_head(std::string_view name, std::string_view more_ports, const Part& part,
                        const Shell& shell) {
  return fmt::format(
      "module {} ({}\n"
      "    input wire bl55_clk, bl55_rst_n, bl55_tick, bl55_ext_tick, bl55_osc, bl55_ext_clk,\n"
      "    input wire bl55_fast_cell, bl55_slow_cell, bl55_sa0,\n"
      "    input wire [2:0] bl55_lines, bl55_subaddress,\n"
      "    input wire [31:0] bl55_variant,\n"
      "    output wire [5:0] bl55_pulls,\n"
      "    output wire [{}:0] bl55_coms,\n"
      "    output wire [{}:0] bl55_segs,\n"
      "    output wire [{}:0] bl55_lanes);\n",
      name, more_ports, 4 * part.coms - 1, 4 * part.segs - 1, 64 * shell.lanes - 1);
}

/// What a design drives on an inout must show whatever others do with the line. Verilator tells
/// it only when a module compares its own port with a constant that has a z in it. So the others
/// and the pull-up go in a module around the shell, and each line has an undriven partner.
std::string outer_body(const Wiring& wiring) {
  std::string text;
  std::string lines;
  for (size_t bit = 0; bit < bus_lines.size(); ++bit) {
    text += fmt::format(
        "  wire bl55_{0}, bl55_{0}_partner;\n"
        "  pullup (bl55_{0});\n"
        "  assign bl55_{0} = bl55_lines[{1}] ? 1'bz : 1'b0;\n",
        bus_lines[bit].name, bit);
    lines += fmt::format(".bl55_{0}({{bl55_{0}_partner, bl55_{0}}}), ", bus_lines[bit].name);
  }
  return text + fmt::format(
                    "  wire bl55_{} = {};\n  wire bl55_{} = bl55_slow_cell;\n"
                    "  bl55_shell shell ({}.*);\n"
                    "  function automatic void bl55_probe(output bit [{}:0] bytes);\n"
                    "    shell.bl55_probe(bytes);\n"
                    "  endfunction\n"
                    "  export \"DPI-C\" function bl55_probe;\n"
                    "endmodule\n",
                    fast_oscillator_cell, wiring.cell_is_clock() ? "bl55_clk" : "bl55_fast_cell",
                    slow_oscillator_cell, lines, probe_bits - 1);
}

// A function costs nothing on the clocks that do not call it.
std::string probe_function(const Shell& shell) {
  std::array<std::string, sizeof(abi::Probes::bytes)> bytes;
  bytes.fill("8'd0");
  for (const auto& [at, value] : shell.probes) {
    bytes.at(at) = fmt::format("bl55_byte(64'($unsigned({})))", value);
  }
  std::string text = fmt::format(
      "  function automatic bit [7:0] bl55_byte(input bit [63:0] bl55_value);\n"
      "    return bl55_value > 255 ? 8'd255 : bl55_value[7:0];\n"
      "  endfunction\n"
      "  function automatic void bl55_probe(output bit [{}:0] bl55_bytes);\n",
      probe_bits - 1);
  for (size_t at = 0; at < bytes.size(); at += 4) {
    text += fmt::format("    bl55_bytes[{}+:32] = {{{}, {}, {}, {}}};\n", 8 * at, bytes.at(at + 3),
                        bytes.at(at + 2), bytes.at(at + 1), bytes.at(at));
  }
  return fmt::format("{}{}  endfunction\n", text, own_lines);
}

}  // namespace

std::string write_wrapper(const CloneFile& file, const Wiring& wiring) {
  const Part& part = *file.traits.part;
  const Shell shell = write_shell(file, wiring);
  return fmt::format(
      "{}`default_nettype none\n/* verilator coverage_off */\n/* verilator lint_on SELRANGE */\n"
      "{}{}{}{}{}{}endmodule\n`default_nettype wire\n",
      own_lines, module_head("bl55_top", "", part, shell), outer_body(wiring),
      module_head("bl55_shell", "inout wire [1:0] bl55_sda, bl55_scl, bl55_sync,", part, shell),
      shell.logic, shell.instance, probe_function(shell));
}

}  // namespace bl55::clone
