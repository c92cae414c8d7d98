#pragma once

#include <filesystem>
#include <string>

#include "design/clone/wiring.hpp"

namespace bl55::clone {

/// Verilator's C++ in `folder` as one text, which compiles sooner and inlines better than its many
/// files, followed by the constants that tell shim/machine.cpp about the design.
[[nodiscard]] std::string joined_cpp(const std::filesystem::path& folder, const CloneFile& file,
                                     const Wiring& wiring, const Timing& timing);

}  // namespace bl55::clone
