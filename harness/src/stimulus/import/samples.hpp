#pragma once

#include <span>
#include <vector>

#include "stimulus/import/channels.hpp"

namespace bl55::capture {

// A channel's value is its voltage, or for a bit 0, 1 or one of these.
inline constexpr float unknown_value = std::numeric_limits<float>::quiet_NaN();
inline constexpr float floating_value = std::numeric_limits<float>::infinity();

/// How a file's times are to be read.
struct TimeBase {
  enum class Shape : std::uint8_t {
    Steps,    ///< A value holds up to the next, as in a simulator's dump.
    Samples,  ///< An instrument took them, and missed whatever happened in between.
    Curve,    ///< Straight lines join them, as in a SPICE run.
  };

  std::optional<double> unit{};  ///< In seconds, if the file says.
  Shape shape = Shape::Steps;
};

/// Takes the signals of a file, whatever its format. A reader calls `choose` once, and then
/// `sample` whenever a chosen channel may have changed, and at the file's last time.
class SampleSink {
 public:
  virtual ~SampleSink() = default;

  /// A whole chip's dump has too many names to keep, so past the first it offers only these.
  [[nodiscard]] virtual bool may_want(const Channel& channel) const = 0;
  /// The bits and voltages that `sample` is to give, in this order.
  virtual std::vector<Channel> choose(std::vector<Channel> offered, const TimeBase& base) = 0;
  /// `line` is for messages, and 0 in a binary file.
  virtual void sample(double time, std::span<const float> values, std::int64_t line) = 0;
  /// Nothing was recorded between the last sample and the next.
  virtual void gap(std::int64_t line) = 0;
};

/// Reads a bus line from a channel. A released line is pulled up, and an unknown one keeps its
/// level. A voltage is held against the highest so far, with hysteresis.
class BusLevel {
 public:
  static constexpr float falls_below = 0.4F;
  static constexpr float rises_above = 0.6F;

  BusLevel(const Channel& channel, const TimeBase& base)
      : is_voltage_(channel.is_voltage),
        trusts_one_value_(base.shape != TimeBase::Shape::Samples) {}

  bool read(float value) {
    if (std::isnan(value)) return high_;
    if (!is_voltage_ || value == floating_value) return high_ = value != 0;
    // One wild sample must not move the thresholds.
    peak_ = std::max(peak_, trusts_one_value_ ? value : std::min(value, last_));
    last_ = value;
    return high_ = value > peak_ * (high_ ? falls_below : rises_above);
  }
  [[nodiscard]] float peak() const { return peak_; }

 private:
  bool is_voltage_;
  bool trusts_one_value_;
  bool high_ = true;
  float peak_ = 1.2F;  ///< No I2C bus has a lower supply.
  float last_ = 0;
};

}  // namespace bl55::capture
