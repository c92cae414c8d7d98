#pragma once

#include "design/vpi/simulation.hpp"

namespace bl55::vpi {

/// Each of its instances is a process of the simulator.
[[nodiscard]] std::shared_ptr<const Clone> clone_of(std::shared_ptr<const Simulation> simulation,
                                                    std::uint32_t variant = 0);

}  // namespace bl55::vpi
