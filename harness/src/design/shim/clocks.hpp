#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include "abi.hpp"

// When the clocks of a design that runs in true time have their edges, in picoseconds.
namespace bl55::shim {

inline constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();

/// Starts low. Each edge is worked out from time 0, so rounding does not add up.
class FreeClock {
 public:
  FreeClock() = default;
  explicit FreeClock(double hertz) : half_period_(0.5e12 / hertz) { step(); }

  [[nodiscard]] std::int64_t next() const { return next_; }
  [[nodiscard]] bool is_high() const { return edges_ % 2 == 0; }
  void step() { next_ = static_cast<std::int64_t>(static_cast<double>(++edges_) * half_period_); }

 private:
  double half_period_ = 0;
  std::int64_t edges_ = 0;
  std::int64_t next_ = never;
};

/// Rises at each tick, and falls half a period later or else just before the next tick.
class TickClock {
 public:
  void follow(const abi::Ticks& ticks, std::int64_t now) {
    period_ = std::max<std::int64_t>(ticks.period, 2);
    const std::int64_t late = std::max(now, given_ + 1) - ticks.first;
    const std::int64_t passed = late <= 0 ? 0 : (late + period_ - 1) / period_;
    left_ = ticks.count - passed;
    rise_ = left_ > 0 ? ticks.first + passed * period_ : never;
  }

  [[nodiscard]] std::int64_t next() const { return std::min(rise_, fall_); }
  [[nodiscard]] bool is_high() const { return fall_ != never; }

  void step() {
    if (is_high()) {
      fall_ = never;
      return;
    }
    given_ = rise_;
    fall_ = rise_ + period_ / 2;
    rise_ = --left_ > 0 ? rise_ + period_ : never;
  }

 private:
  std::int64_t period_ = 0;
  std::int64_t left_ = 0;
  std::int64_t given_ = -1;
  std::int64_t rise_ = never;
  std::int64_t fall_ = never;
};

}  // namespace bl55::shim
