#include "judge/glass/expected.hpp"

#include <fmt/core.h>

namespace bl55 {
namespace {

using Clock = Waveform::Clock;

TimeRange around(Time time, double lowest, double highest) {
  return {scaled(time, lowest), scaled(time, highest)};
}

/// What takes `nominal` may take this long on any oscillator that the datasheet allows.
TimeRange on_any(const Oscillator& oscillator, Time nominal) {
  constexpr double rounding = 1.002;
  return around(nominal, oscillator.nominal.hertz / oscillator.fastest.hertz / rounding,
                oscillator.nominal.hertz / oscillator.slowest.hertz * rounding);
}

}  // namespace

Expected::Expected(const JudgeOptions& all, int device)
    : part(*all.chips[device].device.part),
      chip(all.chips[device]),
      options(all),
      calibration_(chip.calibration) {}

double Calibration::*Expected::factor() const {
  if (picture_.clock == Clock::External) return &Calibration::external;
  return picture_.clock == Clock::PowerSaving ? &Calibration::power_saving
                                              : &Calibration::oscillator;
}

void Expected::set_picture(const Picture& picture) {
  if (static_cast<const Waveform&>(picture) != picture_) adopted_frame_.reset();
  picture_ = picture;
  const double measured = calibration_.*factor();
  rated_frame_ = measured == 0 ? picture.frame : scaled(picture.frame, measured);
  frame_ = adopted_frame_.value_or(rated_frame_);
  if (options.waived.contains(frame_rule(part))) {
    // The waiver frees the rate, but the scan must still go round.
    frames_ = adopted_frame_  ? around(frame_, 0.5, 2)
              : measured == 0 ? around(frame_, 1.0 / 8, 8)
                              : around(frame_, 0.2, 2.5);
  } else if (measured == 0 && picture.clock == Clock::External) {
    frames_ = around(frame_, 0.25, 4);
  } else if (measured == 0) {
    frames_ =
        on_any(picture.clock == Clock::PowerSaving ? part.power_saving : part.oscillator, frame_);
  } else {
    // A chip that SYNC nudges in every frame is a tick or two off.
    const bool to_the_tick =
        part.is_pcf() && chip.takes_ticks && options.counts_ticks && options.chips.size() == 1;
    const Ticks ticks = frame_ticks(part, {.low_power = picture.clock == Clock::PowerSaving});
    const double tolerance = to_the_tick ? 0.9 / static_cast<double>(ticks) : 0.03;
    frames_ = around(frame_, 1 - tolerance, 1 + tolerance);
  }
  // Static frames are found by their polarity, which may now flip only from one to the next.
  if (picture.mux == 1 && options.waived.contains(Rule::DriveInversion)) frames_.longest *= 2;
}

void Expected::adopt_frame(Time frame) {
  if (adopted_frame_ || !options.waived.contains(frame_rule(part)) || !frames_.holds(frame)) return;
  adopted_frame_ = frame;
  set_picture(picture_);
}

void Expected::measure_frame(Time frame) {
  if (!frames_.holds(frame)) return;
  calibration_.*factor() = to_seconds(frame) / to_seconds(picture_.frame);
  set_picture(picture_);
}

void Expected::measure_blink(Time period) {
  const Time counted = counted_blink();
  const bool has_own_clock = abs(period - counted) > scaled(counted, 0.03) + frame_ &&
                             on_any(part.oscillator, picture_.blink_label).holds(period, frame_);
  calibration_.blink.reset();
  if (has_own_clock) calibration_.blink = to_seconds(period) / to_seconds(picture_.blink_label);
}

Time Expected::counted_blink() const {
  return scaled(picture_.blink_period, to_seconds(rated_frame_) / to_seconds(picture_.frame));
}

Time Expected::blink_period() const {
  const double own = calibration_.blink.value_or(0);
  return own != 0 ? scaled(picture_.blink_label, own) : counted_blink();
}

// 12% admits both readings where a datasheet gives two; an edge is seen to within a frame.
TimeRange Expected::blink_periods() const {
  TimeRange periods = around(blink_period(), 0.88, 1.12);
  if (!blink_is_measured()) {
    periods.longest =
        std::max(periods.longest, on_any(part.oscillator, picture_.blink_label).longest);
  }
  if (part.is_pcf() && options.waived.contains(Rule::PcfFrame)) {
    // The blink may count the frames as they are.
    const auto counted = [&](Time frame, double factor) {
      return scaled(picture_.blink_period, factor * to_seconds(frame) / to_seconds(picture_.frame));
    };
    periods.shortest =
        std::min(periods.shortest, counted(adopted_frame_.value_or(frames_.shortest), 0.88));
    periods.longest =
        std::max(periods.longest, counted(adopted_frame_.value_or(frames_.longest), 1.12));
  }
  return {periods.shortest - frame_, periods.longest + frame_};
}

std::string rate_text(Time frame) { return fmt::format("{:.2f} Hz", 1 / to_seconds(frame)); }

}  // namespace bl55
