#pragma once

#include "bl55/lockstep/lockstep.hpp"

namespace bl55 {

/// A steady scan in which a byte ends just before each half-slot, one clock earlier in each frame.
/// It finds a bus and a scan that want the RAM in the same clock. The rules leave the scan's phase
/// free, so the start of the vector is run on the clone to find it. Number 0 aims the eighth fall
/// of SCL in a data byte, and the others aim other falls.
[[nodiscard]] Vector race_vector(const Setup& setup, std::uint64_t seed, std::int64_t index);
[[nodiscard]] std::int64_t race_vectors(const Part& part);

}  // namespace bl55
