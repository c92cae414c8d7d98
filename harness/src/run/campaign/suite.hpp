#pragma once

#include "bl55/campaign/verification.hpp"

namespace bl55 {

// The vectors of `verify` that are not random.

/// The shipped ones for the clone's part, fitted to the clone.
[[nodiscard]] Batch suite_batch(const Setup& setup, const RandomPlan& plan);

/// A few that show each pixel lit and dark in every combination of the settings that shape the
/// drive.
[[nodiscard]] Batch mode_batch(const Setup& setup, const RandomPlan& plan);

/// On the PCF line, one that writes across both ends of RAM at each multiplex rate and bank.
[[nodiscard]] Batch layout_batch(const Setup& setup, const RandomPlan& plan);

/// Every blink rate in each combination of those settings. Empty unless the clone is fast enough
/// for that.
[[nodiscard]] Batch blink_batch(const Setup& setup, const RandomPlan& plan);

/// Short ones that power the clone up from many states, and see that it takes and shows data.
[[nodiscard]] Batch power_up_batch(const Setup& setup, const RandomPlan& plan);

}  // namespace bl55
