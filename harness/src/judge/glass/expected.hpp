#pragma once

#include "bl55/play/finding.hpp"
#include "judge/expect/picture.hpp"

namespace bl55 {

/// Where the checks of one chip send what they find.
class Reporter {
 public:
  virtual ~Reporter() = default;
  /// May throw.
  virtual void reject(Finding finding) = 0;
  virtual void accept(Compared compared) = 0;
  /// A clock that was unmeasured has been found.
  virtual void calibrated(const Calibration& calibration) = 0;
};

struct TimeRange {
  Time shortest{};
  Time longest{};

  [[nodiscard]] bool holds(Time time, Time slack = {}) const {
    return time >= shortest - slack && time <= longest + slack;
  }
};

/// What one chip's pins are held to: the picture, timed by that chip's own clocks.
class Expected {
 public:
  Expected(const JudgeOptions& all, int device);

  void set_picture(const Picture& picture);
  /// While the picture's clock is unmeasured: takes this frame for its rate, if that is allowed.
  void measure_frame(Time frame);
  /// The same for the clock of the blink.
  void measure_blink(Time period);
  /// Under a waiver of the frame rate, each waveform has its own: takes this frame for it.
  void adopt_frame(Time frame);

  [[nodiscard]] const Picture& picture() const { return picture_; }
  [[nodiscard]] const Calibration& calibration() const { return calibration_; }
  [[nodiscard]] bool frame_is_measured() const { return calibration_.*factor() != 0; }
  [[nodiscard]] bool blink_is_measured() const { return calibration_.blink != 0.0; }
  /// The likeliest frame, and those that are right.
  [[nodiscard]] Time frame() const { return frame_; }
  [[nodiscard]] TimeRange frames() const { return frames_; }
  [[nodiscard]] Time blink_period() const;
  [[nodiscard]] TimeRange blink_periods() const;

  const Part& part;
  const JudgedChip& chip;
  const JudgeOptions& options;
  /// Until then the chip may still be changing over to this waveform.
  Time strict_from{};

 private:
  [[nodiscard]] double Calibration::*factor() const;
  [[nodiscard]] Time counted_blink() const;

  Picture picture_{};
  Calibration calibration_;
  Time frame_{};
  Time rated_frame_{};  ///< What the frame rule asks for.
  std::optional<Time> adopted_frame_;
  TimeRange frames_{};
};

[[nodiscard]] std::string rate_text(Time frame);

}  // namespace bl55
