#pragma once

#include "bl55/campaign/verification.hpp"

namespace bl55 {

/// The shipped vectors for the clone's part, fitted to the clone.
[[nodiscard]] Batch suite_batch(const Setup& setup, const RandomPlan& plan);

}  // namespace bl55
