#pragma once

#include "judge/glass/blink_check.hpp"
#include "judge/glass/glass_check.hpp"
#include "judge/glass/sync_check.hpp"

namespace bl55 {

/// One chip's COM, SEG and SYNC pins. It finds the scan in them, with no help from the model's, and
/// feeds the checks of the glass, the blink and SYNC.
class DisplayCheck {
 public:
  /// What has just happened on the bus.
  enum class Cause : std::uint8_t { Other, Command, BlinkCommand, Data };

  DisplayCheck(const JudgeOptions& options, int device, Reporter& reporter);
  DisplayCheck(const DisplayCheck&) = delete;
  DisplayCheck& operator=(const DisplayCheck&) = delete;

  /// Until `ready` the chip is in its power-on reset.
  void power_on(Time now, Time ready);
  /// From now on the glass should come to show this. `longest_frame` bounds any frame that the chip
  /// may drive until the next call.
  void expect(Time now, const Picture& picture, Time longest_frame, Cause cause);
  void on_outside_sync(Time now, bool pulled);

  void on_pins(Time time, const Voltages& pins);
  void on_sync(Time time, bool pulled);
  void reach(Time time);

  [[nodiscard]] const Expected& expected() const { return expected_; }
  [[nodiscard]] GlassCheck& glass() { return glass_; }
  [[nodiscard]] const GlassCheck& glass() const { return glass_; }
  [[nodiscard]] bool awaits_blink() const { return blink_.is_waiting(); }
  [[nodiscard]] bool awaits_sync() const { return sync_ && sync_->is_waiting(); }

 private:
  void restart(Time now, Time strict_from);
  [[nodiscard]] Time changeover() const { return 3 * expected_.frames().longest; }

  Expected expected_;
  History history_;
  PhaseFinder finder_;
  GlassCheck glass_;
  BlinkCheck blink_;
  std::optional<SyncCheck> sync_;
  Time longest_frame_{};
  bool pulls_sync_ = false;
  std::optional<Time> outside_sync_;
};

}  // namespace bl55
