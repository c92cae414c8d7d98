#pragma once

#include <string>

#include "design/clone/wiring.hpp"

namespace bl55::clone {

/// The module bl55_top, which gives every clone the ports that shim/machine.cpp expects.
/// Verilator's messages about the clone file's expressions name `expression_file` and their line.
[[nodiscard]] std::string write_wrapper(const CloneFile& file, const Wiring& wiring);

}  // namespace bl55::clone
