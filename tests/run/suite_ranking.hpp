#pragma once

namespace bl55::test {

/// Prints the shipped vectors, each time the one that adds most for its chip time.
void print_ranking();

}  // namespace bl55::test
