#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "design/clone/clone_file.hpp"

namespace bl55::clone {

[[nodiscard]] bool is_vhdl(const std::filesystem::path& source);

/// Whether the top is an entity. If not, any VHDL is one design under a Verilog top.
[[nodiscard]] bool has_vhdl_top(const CloneFile& file);

/// The same clone file for the Verilog made from a VHDL top: its names are in lower case, and its
/// generics already have their values.
[[nodiscard]] CloneFile as_translated(CloneFile file);

/// GHDL takes neither a byte-order mark nor UTF-16, so it reads copies, under the same names.
[[nodiscard]] std::vector<std::string> copy_vhdl(const CloneFile& file,
                                                 const std::filesystem::path& folder);

/// The clone's VHDL sources as Verilog, through `ghdl synth`. Throws InputError.
[[nodiscard]] std::string translate_vhdl(const CloneFile& file, const std::filesystem::path& work);

}  // namespace bl55::clone
