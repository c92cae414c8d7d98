#pragma once

#include <filesystem>
#include <string>

namespace bl55::clone {

/// The Verilog statement to run when the VHDL assertion at `place` (file:line:column, in `folder`)
/// fails. GHDL's netlist has neither its severity nor its report, so they are read from the source.
[[nodiscard]] std::string failure_action(const std::filesystem::path& folder,
                                         const std::string& place);

}  // namespace bl55::clone
