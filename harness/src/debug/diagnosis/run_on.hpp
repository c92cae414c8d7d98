#pragma once

#include <functional>

#include "run/rig/rig.hpp"

namespace bl55 {

/// Where the model stood when a run ended.
struct ModelAtRest {
  Chip chip{};
  Time now{};
  Time tick_period{};  ///< 0 if it has no clock.
};

/// A comparison stops at the first wrong level, which is too early to see a picture. This gives
/// model and clone their ticks, with the bus held still, to the end of the model's next frame.
/// The clone has got as far as `clone_time`. Returns the time reached.
Time run_on(const Rig::Unit& unit, ModelAtRest model, Time clone_time,
            const std::function<void(Time, const Chip&)>& model_moved,
            const std::function<void(Time, const Pins&)>& clone_moved);

}  // namespace bl55
