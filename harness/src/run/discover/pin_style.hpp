#pragma once

#include "design/clone/draft.hpp"
#include "run/discover/bench.hpp"

// Finds out how a design presents its pins.
namespace bl55::discover {

/// Makes the draft show each pin's bits as they are, and the outputs that may select the bias.
void show_raw_pins(clone::Draft& draft);

struct PinStyle {
  bool is_settled = false;
  std::int64_t pwm_clocks = 0;  ///< The period, if the pins are PWM.
};

/// Sets the draft's `level` or `switches`, from a subject that was built with `show_raw_pins`.
[[nodiscard]] PinStyle settle_pins(const Subject& raw, clone::Draft& draft);

/// Sets `level` from the width of a pin alone, with a to-do.
void guess_level(clone::Draft& draft);

/// An average over whole periods, so that a steady level has no ripple, and about 10 us, which is
/// short beside the half-slot of the fastest scan.
[[nodiscard]] std::string average_level(std::int64_t pwm_clocks, Frequency clock);

}  // namespace bl55::discover
