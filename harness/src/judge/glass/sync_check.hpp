#pragma once

#include "judge/glass/expected.hpp"

namespace bl55 {

/// pcf.sync for a chip alone on the line: one pulse a frame, at the start of a slot, of at least
/// 1 us; and after a pulse from outside, its own comes whole frames later.
class SyncCheck {
 public:
  SyncCheck(const Expected& expected, Reporter& reporter)
      : expected_(expected), reporter_(reporter) {}

  void restart();
  /// After the `restart` that follows it: a pulse from outside began at `time`, in a steady frame.
  void heard(Time time) { heard_ = time; }

  void on_slot(Time start);
  void on_pull(Time time, bool pulled);
  void reach(Time time);

  /// Whether there are pulses to judge, and none has been yet.
  [[nodiscard]] bool is_waiting() const { return watching() && !judged_; }

 private:
  [[nodiscard]] bool watching() const;
  [[nodiscard]] Time nearby() const { return scaled(expected_.frame(), 0.04); }
  void check_jump(Time time, Time heard);
  void reject(const std::string& expected, const std::string& actual, bool needs_true_time = false);

  const Expected& expected_;
  Reporter& reporter_;
  Time slot_start_{};
  Time latest_pull_{};
  std::optional<Time> pulse_;
  std::optional<Time> unplaced_;  ///< A pulse that no slot has started near yet.
  std::optional<Time> heard_;
  int slots_ = 0;  ///< Since the last pulse.
  bool judged_ = false;
  bool broken_ = false;
};

}  // namespace bl55
