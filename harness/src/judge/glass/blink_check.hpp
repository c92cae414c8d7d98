#pragma once

#include "judge/glass/window.hpp"

namespace bl55 {

/// Measures the blink period on one pixel that is lit in only one half of it.
class BlinkCheck {
 public:
  BlinkCheck(Expected& expected, const History& history, Reporter& reporter)
      : expected_(expected), history_(history), reporter_(reporter) {}

  /// The picture will have settled by `from`.
  void restart(Time from);
  /// Data has changed the picture. The timing goes on, unless it changed the pixel that is watched.
  void on_write(const Picture& before, Time settled);
  /// `ended` measures the selected rows in the phase that began at `start`.
  void on_phase(const Window& ended, Time start);
  void reach(Time time);

  /// Whether there is a blink that has not been seen yet. Its period is waited for only once.
  [[nodiscard]] bool is_waiting() const {
    return pixel_ && edges_ < (expected_.picture().blink_period == timed_period_ ? 1 : 3);
  }

 private:
  struct Pixel {
    int com = 0;
    int seg = 0;
  };

  void on_edge(Time time);
  void reject(const std::string& actual);

  Expected& expected_;
  const History& history_;
  Reporter& reporter_;
  std::optional<Pixel> pixel_;
  std::optional<bool> showing_;  ///< Whether it has been lit in the latest frames.
  Time from_{};
  Time last_lit_{};
  Time last_edge_{};
  Time edge_before_{};
  Time longest_period_{};  ///< Of the present picture, if it blinks.
  Time old_blink_ends_{};
  Time timed_period_{};  ///< The nominal period of the latest blink that was timed.
  int edges_ = 0;
};

}  // namespace bl55
