#pragma once

#include <chrono>
#include <cstdint>

namespace bl55 {

/// Simulated time. Picoseconds reach 106 days and round no clock period by more than 5 ppm.
using Time = std::chrono::duration<std::int64_t, std::pico>;

struct Frequency {
  double hertz = 0;

  [[nodiscard]] constexpr Time period() const {
    return std::chrono::round<Time>(std::chrono::duration<double>(1 / hertz));
  }
  auto operator<=>(const Frequency&) const = default;
};

[[nodiscard]] constexpr double to_seconds(Time time) {
  return std::chrono::duration<double>(time).count();
}

[[nodiscard]] constexpr Time scaled(Time time, double factor) {
  return std::chrono::round<Time>(time * factor);
}

}  // namespace bl55
