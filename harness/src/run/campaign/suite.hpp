#pragma once

#include "bl55/campaign/verification.hpp"

namespace bl55 {

// The vectors of `verify` that are not random.

/// The shipped ones for the clone's part, fitted to the clone.
[[nodiscard]] Batch suite_batch(const Setup& setup, const RandomPlan& plan);

/// Those made for the clone, in the order in which they run: every RAM layout, every drive mode,
/// many power-ups, and every blink rate in every mode. A batch that does not suit the clone is
/// empty.
[[nodiscard]] std::vector<Batch> generated_batches(const Setup& setup, const RandomPlan& plan);

}  // namespace bl55
