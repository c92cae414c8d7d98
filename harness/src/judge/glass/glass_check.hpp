#pragma once

#include "judge/glass/slot_order.hpp"
#include "judge/glass/window.hpp"
#include "judge/glass/writes.hpp"

namespace bl55 {

/// Holds one chip's glass to its picture: each phase's pixels, and each frame's rate and voltages.
/// Before Expected::strict_from a frame that fits counts, and one that does not is let go.
class GlassCheck {
 public:
  GlassCheck(Expected& expected, const History& history, const PhaseFinder& finder,
             Reporter& reporter)
      : expected_(expected),
        history_(history),
        finder_(finder),
        reporter_(reporter),
        order_(expected, history) {}

  /// The waveform has changed.
  void restart(Time now);
  /// Data has changed the picture from `before`, or may have.
  void on_write(Time now, const Picture& before);
  void set_write_under_way(Columns columns) { writes_.set_under_way(columns); }
  /// The times of edges near now may be off by this much.
  void set_timing_error(Time now, Time error);

  /// A new phase has begun. `ended` measures the selected rows in the one before.
  void on_phase(const Window& ended);
  void reach(Time time) {
    if (time >= next_look_) look_at_stretch(time);
  }
  /// Reports a disturbance whose end has not been seen.
  void finish();

  /// `is_judged` turns false, until frames that fit begin after `start` and end after `end`.
  void await(Time start, Time end);
  [[nodiscard]] bool is_judged() const { return judged_; }
  /// When the glass will have been accepted or rejected, if nothing changes.
  [[nodiscard]] Time decided_by() const;
  [[nodiscard]] Time writes_settled() const { return writes_.settled(); }

 private:
  /// How some frames compare with the picture.
  struct Fit {
    std::optional<Finding> finding{};
    std::optional<Compared> whole{};  ///< Set if every known pixel is as it should come to be.
    const Pattern* half = nullptr;    ///< The driven half of a blink that they show, if certain.
  };

  [[nodiscard]] bool may_hold_blink_edge(const Window& phase, Time start);
  void check_phase(const Window& ended, Time start, Time end);
  void check_turns();
  void check_inside_half(const Pattern* half, Time start, Time end);
  [[nodiscard]] Fit fit(std::span<const ScanPhase> phases, int turns);
  [[nodiscard]] std::optional<Finding> check_rate(Time frame, Time error) const;
  void look_at_stretch(Time time);
  void look_at_dark(Time time, bool awaited);
  void on_fit(const std::optional<Compared>& whole, Time start, Time end);
  void on_misfit(Finding finding, Time start, Time end);
  [[nodiscard]] Compared compared(const Window& window, const Pattern& pattern, Time start,
                                  int frames) const;
  [[nodiscard]] Time timing_error(Time start) const;
  [[nodiscard]] Time overdue_at() const;
  [[nodiscard]] Finding stall() const;

  Expected& expected_;
  const History& history_;
  const PhaseFinder& finder_;
  Reporter& reporter_;
  SlotOrder order_;
  RecentWrites writes_;
  /// Seen soon after a write. If it lasts, the write went astray; if not, it broke drive.write.
  std::optional<Finding> disturbance_;
  std::optional<Time> blink_edge_;       ///< The latest phase that showed some of both halves.
  std::optional<Finding> blink_misfit_;  ///< A frame across an edge of the blink fits neither half.
  const Pattern* driven_half_ = nullptr;  ///< Of the latest frames that fitted,
  Time driven_until_{};                   ///< and their end.
  Time fit_until_{};
  Time counted_until_{};
  Time next_look_ = Time::max();
  Time awaited_start_{};
  Time awaited_end_{};
  Time error_{};
  Time error_at_{};
  bool fit_ends_turn_ = true;  ///< Whether a turn of a COM pin begins at `fit_until_`.
  bool judged_ = false;
};

}  // namespace bl55
