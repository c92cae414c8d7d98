#pragma once

#include "run/portable/judge.hpp"

namespace bl55 {

/// Cuts a clone's pins into windows of two frames, found from the pins alone, and judges each.
class GlassJudge {
 public:
  GlassJudge(const Steady& steady, Court& court) : steady_(steady), court_(court) {}

  /// A new steady stretch begins.
  void restart();
  void on_pins(Time time, const Pins& pins);
  /// The pins have not moved up to `time`.
  void reach(Time time);
  /// The times of edges near now may be off by this much.
  void blur(Time by) { blur_ = std::max(blur_, by); }
  /// Whether anything has been accepted in this stretch.
  [[nodiscard]] bool has_judged() const { return judged_; }

 private:
  void close_segment(Time time);
  void judge_dark(Time time);
  void judge_frames();
  void judge_stall();
  void doubt(Finding finding);
  void accept(Compared::Kind kind, const Glass& pixels);

  const Steady& steady_;
  Court& court_;
  Pins pins_{};
  Time since_{};       ///< Up to here the pins are in `window_`.
  Time frame_from_{};  ///< When the latest frame started, or the wait for one did.
  Time blur_{};
  Time earlier_blur_{};
  int frames_ = 0;  ///< Frames started in `window_`.
  int doubts_ = 0;
  bool judged_ = false;
  std::vector<Segment> window_;
  std::vector<Segment> accepted_;
  const Pattern* accepted_as_ = nullptr;
};

}  // namespace bl55
