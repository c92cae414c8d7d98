#pragma once

#include <optional>

#include "judge/glass/history.hpp"

namespace bl55 {

/// A stretch in which the same COM pins are near the same rails: a half-slot, or with frame
/// inversion a slot.
struct ScanPhase {
  Time start{};
  std::uint8_t high = 0;  ///< COM pins near the upper rail.
  std::uint8_t low = 0;
  bool starts_slot = false;  ///< In static mode, any change of polarity counts.

  [[nodiscard]] unsigned selected() const { return high | low; }
  [[nodiscard]] bool has_rails_of(const ScanPhase& other) const {
    return high == other.high && low == other.low;
  }
};

/// Finds the scan in the COM pins. What lasts less than a quarter of a half-slot, such as skew,
/// break-before-make or noise, belongs to the phase before it.
class PhaseFinder {
 public:
  PhaseFinder(const Expected& expected, const History& history)
      : expected_(expected), history_(history) {}

  /// Forgets the scan, and starts again from the latest pins.
  void restart(Time now);
  /// After each new entry of the history.
  void on_pins(Time time);
  /// Whether a new phase has lasted long enough to count. It is then the last of `phases`.
  bool reach(Time time) { return coming_ && time >= coming_->start + brief_ && confirm(); }

  /// The latest ones. The first may have begun before its `start`.
  [[nodiscard]] std::span<const ScanPhase> phases() const { return phases_; }
  /// The phases from the start of the latest one's `count`th last turn. A turn takes a frame, or on
  /// a dark display as long as its waveform needs to repeat. Empty if there have been fewer.
  [[nodiscard]] std::span<const ScanPhase> turns(int count) const;

 private:
  [[nodiscard]] ScanPhase phase_now(Time time) const;
  bool confirm();

  const Expected& expected_;
  const History& history_;
  std::vector<ScanPhase> phases_;
  std::optional<ScanPhase> coming_;
  Time brief_{};
};

/// Whether a COM pin at this fraction of the drive voltage is selected: halfway to the nearest
/// level that another COM pin may have.
[[nodiscard]] inline bool is_near_rail(float fraction) {
  return fraction < 0.125F || fraction > 0.875F;
}

}  // namespace bl55
