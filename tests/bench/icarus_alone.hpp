#pragma once

#include "bl55/lockstep/lockstep.hpp"
#include "targets.hpp"

namespace bl55::bench {

/// Runs the ASIC example under Icarus from a plain Verilog bench, which has the oscillator and the
/// bus edges of this vector in lockstep, loads no module and looks at no pin.
[[nodiscard]] Work icarus_alone(const Vector& vector, const Setup& setup);

}  // namespace bl55::bench
