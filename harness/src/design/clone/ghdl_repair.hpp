#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace bl55::clone {

enum class NameCase : bool { Keep, Lower };

/// Makes the Verilog of `ghdl synth` mean what the design means. `vhdl` is the same netlist from
/// `--out=raw-vhdl`, which has what GHDL 2.0 leaves out of the Verilog.
/// Throws InputError for what it cannot mend.
[[nodiscard]] std::string repair_ghdl_verilog(std::string_view verilog, std::string_view vhdl,
                                              NameCase names, const std::filesystem::path& sources);

}  // namespace bl55::clone
