#pragma once

#include <functional>

#include "bl55/vector/vector.hpp"

namespace bl55 {

inline constexpr int vector_format = 1;
/// In a file, after `*N`.
inline constexpr std::int64_t max_tokens = 10'000'000;
/// After repeats.
inline constexpr std::int64_t max_steps_played = 10'000'000;
inline constexpr std::int64_t max_tokens_played = 100'000'000;
inline constexpr std::chrono::hours max_simulated_time{24};

inline constexpr Frequency slowest_clock{1};
inline constexpr Frequency fastest_bus{3.4e6};
inline constexpr Frequency fastest_external_clock{10e6};

/// Whether a `drive` string may have this many digits when this is the first device's part.
[[nodiscard]] constexpr bool is_frame_length(const Part& part, size_t half_slots) {
  const size_t most = 2 * part.coms;
  return half_slots % 2 == 0 && half_slots <= most && half_slots >= (part.is_pcf() ? 2 : most);
}

/// Throws InputError at the step that takes the vector past a limit on what is played. Time is an
/// estimate, with every frame at its longest. The cost does not grow with a repeat's count.
/// `visit` sees each step outside repeats, which saves a stream from being read again.
void check_length(const Vector& vector, const std::function<void(const Step&)>& visit = {});

}  // namespace bl55
