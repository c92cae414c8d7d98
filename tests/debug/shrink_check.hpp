#pragma once

#include <chrono>

#include "debug/known_bugs.hpp"

namespace bl55::test {

/// One bug's way from a long random vector to a report.
struct ShrinkCheck {
  int vectors = 0;         ///< Tried, up to the first that failed.
  std::int64_t bytes = 0;  ///< On the bus of the shrunk vector.
  std::chrono::duration<double> shrinking{};
  std::string file{};    ///< The shrunk vector.
  std::string signal{};  ///< As the report names it.
  std::string cause{};   ///< The report's line.
  std::vector<std::string> complaints{};
};

/// Shrinks the first random vector of 500 bus bytes or more that fails. Complains if there is none,
/// if it fails without the bug too, if a token of the result can go, or if the report differs from
/// the bug's symptom.
[[nodiscard]] ShrinkCheck check_shrinking(const KnownBug& bug, std::uint64_t seed,
                                          int most_vectors = 1000);

}  // namespace bl55::test
