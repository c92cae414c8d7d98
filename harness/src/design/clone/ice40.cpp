#include "design/clone/ice40.hpp"

#include <fmt/core.h>

#include <sstream>

namespace bl55::clone {

bool has_model_of(std::string_view verilog, std::string_view cell) {
  for (size_t at = 0; (at = verilog.find(cell, at)) != std::string_view::npos; ++at) {
    const size_t before = verilog.substr(0, at).find_last_not_of(" \t\n");
    if (before == std::string_view::npos || !verilog.substr(0, before + 1).ends_with("module")) {
      continue;
    }
    const std::string_view body = verilog.substr(at, verilog.find("endmodule", at) - at);
    for (const std::string_view logic : {"assign", "always", "initial"}) {
      if (body.find(logic) != std::string_view::npos) return true;
    }
  }
  return false;
}

std::string oscillator_model(std::string_view cell) {
  const bool fast = cell == fast_oscillator_cell;
  return fmt::format(
      "/* verilator coverage_off */\n"
      "module {0} (input wire CLK{1}FPU, CLK{1}FEN{2}, output wire CLK{1}F);\n"
      "  parameter TRIM_EN = \"0b0\";\n"
      "  parameter CLKHF_DIV = \"0b00\";\n"
      "  localparam int bl55_hertz = {3};\n"
      "`ifdef BL55_WRAPPED\n"
      "  assign CLK{1}F = bl55_top.bl55_{0} && CLK{1}FPU && CLK{1}FEN;\n"
      "`endif\n"
      "endmodule\n"
      "/* verilator coverage_on */\n",
      cell, fast ? 'H' : 'L',
      fast ? ", TRIM0, TRIM1, TRIM2, TRIM3, TRIM4, TRIM5, TRIM6, TRIM7, TRIM8, TRIM9" : "",
      // The last two characters of "0b10" are the power of two that divides.
      fast ? "48_000_000 >> {CLKHF_DIV[8], CLKHF_DIV[0]}" : "10_000");
}

std::string with_readable_defaults(std::string verilog) {
  constexpr std::string_view high_by_default = "`ICE40_DEFAULT_ASSIGNMENT_1";
  constexpr std::string_view test_for_open = " || CLOCK_ENABLE === 1'bz";
  constexpr std::string_view input = "input";
  if (verilog.find(high_by_default) == std::string::npos) return verilog;
  std::string text;
  std::istringstream lines(verilog);
  for (std::string line; std::getline(lines, line);) {
    if (const size_t at = line.rfind(input, line.find(high_by_default));
        at != std::string::npos && line.find(high_by_default) != std::string::npos) {
      line.insert(at + input.size(), " tri1");
    }
    if (const size_t at = line.find(test_for_open); at != std::string::npos) {
      line.erase(at, test_for_open.size());
    }
    text.append(line).push_back('\n');
  }
  return text;
}

}  // namespace bl55::clone
