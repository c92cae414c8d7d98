#pragma once

#include <string>
#include <string_view>

// What the iCE40's cells need beyond Yosys's models of them.
namespace bl55::clone {

inline constexpr std::string_view fast_oscillator_cell = "SB_HFOSC";
inline constexpr std::string_view slow_oscillator_cell = "SB_LFOSC";

/// Whether this Verilog has a module of that name with logic in it. Yosys's oscillators have none.
[[nodiscard]] bool has_model_of(std::string_view verilog, std::string_view cell);

/// Our model of an oscillator cell. It passes on a clock from the wrapper, at the rate in its
/// `bl55_hertz`, which is far cheaper than simulating delays.
[[nodiscard]] std::string oscillator_model(std::string_view cell);

/// If the text is Yosys's cells_sim.v: the same with inputs that default to 1 in a way that
/// Verilator 5.006 can read.
[[nodiscard]] std::string with_readable_defaults(std::string verilog);

}  // namespace bl55::clone
