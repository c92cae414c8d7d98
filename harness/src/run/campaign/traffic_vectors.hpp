#pragma once

#include "bl55/clone/clone.hpp"
#include "bl55/vector/vector.hpp"

namespace bl55 {

// Vectors that play each kind of traffic in each state of the chip, for faults that need both.
// The counts are what a clone that is slow to simulate gets.

/// Commands and writes in any order, each of which must have its effect.
[[nodiscard]] Vector mixed_vector(const CloneTraits& traits, std::uint64_t seed,
                                  std::int64_t index);
[[nodiscard]] std::int64_t mixed_vectors(const Part& part);

/// Traffic that changes nothing, while the glass and SYNC are held to every rule.
[[nodiscard]] Vector steady_vector(const CloneTraits& traits, std::uint64_t seed,
                                   std::int64_t index);
inline constexpr std::int64_t steady_vectors = 2;

/// The same, and writes, all through both halves of a blink.
[[nodiscard]] Vector busy_blink_vector(const CloneTraits& traits, std::uint64_t seed,
                                       std::int64_t index);
[[nodiscard]] std::int64_t busy_blink_vectors(const Part& part);

}  // namespace bl55
