#pragma once

#include "bl55/campaign/results.hpp"

namespace bl55 {

/// A test case per entry, and one for all generated vectors that passed.
[[nodiscard]] std::string to_junit(const Results& results);

}  // namespace bl55
