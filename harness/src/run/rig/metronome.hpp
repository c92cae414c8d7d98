#pragma once

#include "run/rig/rig.hpp"

namespace bl55 {

/// Delivers ticks one at a time and keeps every clone on the same clock.
class Metronome {
 public:
  class Driver {
   public:
    virtual ~Driver() = default;
    virtual void run_device(int device, const abi::Burst& burst) = 0;
    /// The next clock carries this tick.
    virtual void on_tick(int /*device*/, bool /*external*/) {}
  };

  /// With Pacing::Real, clocks follow time. With Pacing::Fast, each event gets the latency.
  Metronome(Rig& rig, Driver& driver, Pacing pacing);

  /// Call after a power-on.
  void restart(Time now);
  /// Delivers the stride's ticks, and runs the clocks up to `until`, its end.
  void follow(Time until, const Stride& stride);
  /// The master or the SYNC line has just moved.
  void on_wires();
  /// Runs long enough for whatever has been delivered to take effect.
  void settle();
  /// The time of the clock that a device has just run.
  [[nodiscard]] Time time_of(int device) const;

 private:
  void run_to(Time time);
  void run_clocks(std::int64_t clocks);

  Rig& rig_;
  Driver& driver_;
  Pacing pacing_;
  Time clock_period_;
  Time origin_{};
  Time now_{};
  std::int64_t origin_clock_ = 0;
  std::int64_t busy_until_ = 0;
  std::array<abi::Burst, max_devices> pending_{};
  bool unsettled_ = false;
};

}  // namespace bl55
