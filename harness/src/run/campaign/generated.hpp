#pragma once

#include "bl55/campaign/verification.hpp"

namespace bl55 {

/// The vectors that `verify` makes for a clone, in the order in which they run: every RAM layout,
/// every drive mode, many power-ups, `traffic_batches`, races of the bus with the scan, and every
/// blink rate in every mode. A batch that does not suit the clone is empty.
[[nodiscard]] std::vector<Batch> generated_batches(const Setup& setup, const RandomPlan& plan);

/// Those of traffic_vectors.hpp.
[[nodiscard]] std::vector<Batch> traffic_batches(const Setup& setup, const RandomPlan& plan);

}  // namespace bl55
