#pragma once

#include <string>

#include "design/clone/wiring.hpp"

namespace bl55::clone {

/// The Verilog that joins a design to the harness's signals, whose names all start with bl55_. Each
/// simulator has its own module around it.
struct Shell {
  std::string logic;                  ///< Wires and continuous assignments.
  std::string instance;               ///< Of the design, as `dut`.
  int lanes = 1;                      ///< Of 64 bits, in bl55_lanes.
  std::map<int, std::string> probes;  ///< Expressions, by their place in abi::Probes.
};

[[nodiscard]] Shell write_shell(const CloneFile& file, const Wiring& wiring);

/// `dut`, with the clone file's parameters.
[[nodiscard]] std::string instance_of(const CloneFile& file, std::string_view top,
                                      const std::vector<std::string>& connections = {});

/// The module bl55_top, which gives every clone the ports that shim/machine.cpp expects.
/// Verilator's messages about the clone file's expressions name `expression_file` and their line.
[[nodiscard]] std::string write_wrapper(const CloneFile& file, const Wiring& wiring);

/// Ends the clone file's lines.
inline constexpr std::string_view own_lines = "`line 1 \"bl55_top.sv\" 0\n";

}  // namespace bl55::clone
