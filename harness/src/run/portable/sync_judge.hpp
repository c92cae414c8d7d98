#pragma once

#include "run/portable/judge.hpp"

namespace bl55 {

/// pcf.sync for a chip alone on the line: one pulse a frame, at the start of a slot, of at least
/// 1 us; and after a pulse from outside, its own comes whole frames later.
class SyncJudge {
 public:
  SyncJudge(const Steady& steady, Court& court, Pacing pacing)
      : steady_(steady), court_(court), pacing_(pacing) {}

  void restart();
  /// After the `restart` that follows it: a pulse from outside began at `time`, in a steady frame.
  void heard(Time time) { heard_ = time; }
  void on_pins(Time time, const Pins& pins);
  void on_pull(Time time, bool pulled);
  void reach(Time time);

 private:
  [[nodiscard]] bool watching() const;
  [[nodiscard]] Time nearby() const { return scaled(steady_.picture.frame, 0.04); }
  void check_jump(Time time, Time heard);
  void reject(const std::string& expected, const std::string& actual);

  const Steady& steady_;
  Court& court_;
  Pacing pacing_;
  Pins pins_{};
  Time slot_start_{};
  std::optional<Time> pulse_;
  std::optional<Time> unplaced_;  ///< A pulse that no slot has started near yet.
  std::optional<Time> heard_;
};

/// Whether the finding is about a SYNC pulse's width.
[[nodiscard]] bool is_short_sync(const Finding& finding);

}  // namespace bl55
