#pragma once

#include "circuit.hpp"

namespace bl55::mutation {

/// Leaves the script in `folder` as NAME.ys, and runs it there. Throws InputError if Yosys fails.
void run_yosys(const std::filesystem::path& folder, const std::string& name,
               const std::string& script);

/// The gates of MODULE.sv, from beside this file. Works in `folder`.
[[nodiscard]] Circuit synthesize(const std::string& module, const std::filesystem::path& folder);

}  // namespace bl55::mutation
