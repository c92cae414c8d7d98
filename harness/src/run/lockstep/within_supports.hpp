#pragma once

#include "bl55/lockstep/lockstep.hpp"

namespace bl55 {

/// The opcode of the same kind with the fewest other bits that sets only supported values. The
/// byte's C bit stays.
[[nodiscard]] std::uint8_t nearest_supported(const Part& part, std::uint8_t byte,
                                             const Supported& supported);

/// The vector without its expectations, and with each command to the clone made a supported one.
[[nodiscard]] Vector within_supports(Vector vector, const CloneTraits& traits);

}  // namespace bl55
