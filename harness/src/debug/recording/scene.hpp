#pragma once

#include <deque>

#include "judge/expect/picture.hpp"
#include "judge/expect/sample.hpp"

namespace bl55::recording {

/// A value from this time up to the next.
template <class Value>
using Changes = std::deque<std::pair<Time, Value>>;

/// Whole frames of a recording's pins, and what they should show.
struct Scene {
  /// As fractions of the drive voltage.
  struct Pixel {
    double rms = 0;
    double dc = 0;
    bool lit = false;
  };

  Time start{};
  Time end{};
  Changes<Voltages> pins{};  ///< The first is from `start`. A pin without a voltage has its last.
  Changes<BusLines> bus{};
  Picture picture{};

  [[nodiscard]] bool has(int pin) const {
    return !pins.empty() && Voltages::is_voltage(pins.back().second.pins[pin]);
  }
  [[nodiscard]] bool has_pixel(int com, int seg) const { return has(com) && has(max_coms + seg); }
  [[nodiscard]] Pixel pixel(int com, int seg) const;
  [[nodiscard]] double mean(int pin) const;
  /// The pixels that are lit, and those whose pins were recorded.
  [[nodiscard]] Pattern recorded() const;

  /// Calls `visit(voltages, start, share)` for each step, with its share of the whole time.
  template <class Visit>
  void for_each_step(Visit&& visit) const {
    for (std::size_t at = 0; at < pins.size(); ++at) {
      const Time next = at + 1 < pins.size() ? pins[at + 1].first : end;
      visit(pins[at].second, pins[at].first,
            to_seconds(next - pins[at].first) / to_seconds(end - start));
    }
  }
};

[[nodiscard]] inline float fraction_of(Voltages::Value value) {
  return static_cast<float>(value) / Voltages::full;
}

/// The last few frames of a recording.
class RecentPins {
 public:
  void add(const Sample& sample, Time kept);
  /// When the COM pins last went to other rails.
  [[nodiscard]] Time phase_start() const { return phase_start_; }
  [[nodiscard]] Scene scene(Time start, Time end, const Picture& picture) const;

 private:
  Changes<Voltages> pins_;
  Changes<BusLines> bus_;
  Voltages last_{};
  unsigned rails_ = 0;
  Time phase_start_{};
};

}  // namespace bl55::recording
