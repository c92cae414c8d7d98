#pragma once

#include "run/seeded_bugs.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {

/// Half of the bugs of examples/clones do. The others are kept to measure the result.
[[nodiscard]] bool guides_the_ranking(const SeededBug& bug);

/// Prints the shipped vectors, each time the one that adds most for its chip time.
void print_ranking();

}  // namespace bl55::test
