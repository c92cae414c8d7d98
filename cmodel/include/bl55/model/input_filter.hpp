#pragma once

#include <optional>

#include "bl55/model/bus.hpp"
#include "bl55/model/time.hpp"

namespace bl55 {

/// Turns timed line changes into clean edges: drops spikes (bus.spike), and puts an SDA change that
/// comes just before SCL falls behind that fall (bus.hold). An edge is known to be clean only some
/// time later, so `sink(Time, BusLines)` gets it late, with the time at which it happened.
class InputFilter {
 public:
  static constexpr Time widest_spike = std::chrono::nanoseconds(100);
  static constexpr Time earliest_data = std::chrono::nanoseconds(300);

  /// Times must not go back.
  template <class Sink>
  void push(Time time, BusLines lines, Sink&& sink) {
    advance(time, sink);
    if (lines.scl != raw().scl) toggle(scl_moved_, time);
    if (lines.sda == raw().sda) return;
    // A pulse too wide for a spike is real, even while it waits to see whether SCL falls.
    if (sda_moved_ && time - *sda_moved_ > widest_spike) flush(sink);
    toggle(sda_moved_, time);
  }

  /// The lines have not moved up to `time`.
  template <class Sink>
  void advance(Time time, Sink&& sink) {
    while (scl_moved_ || sda_moved_) {
      const bool scl = scl_is_next();
      const Time wait = !scl && clean_.scl ? earliest_data : widest_spike;
      if (time - *(scl ? scl_moved_ : sda_moved_) <= wait) return;
      emit_next(sink);
    }
  }

  /// The lines will not move for a while.
  template <class Sink>
  void flush(Sink&& sink) {
    while (scl_moved_ || sda_moved_) emit_next(sink);
  }

  bool operator==(const InputFilter&) const = default;

 private:
  static void toggle(std::optional<Time>& moved, Time time) {
    moved = moved ? std::nullopt : std::optional(time);
  }
  [[nodiscard]] BusLines raw() const {
    return {clean_.scl != scl_moved_.has_value(), clean_.sda != sda_moved_.has_value()};
  }
  [[nodiscard]] bool scl_is_next() const {
    if (!scl_moved_ || !sda_moved_) return scl_moved_.has_value();
    return clean_.scl ? *scl_moved_ - *sda_moved_ <= earliest_data : *scl_moved_ < *sda_moved_;
  }
  template <class Sink>
  void emit_next(Sink& sink) {
    const bool scl = scl_is_next();
    std::optional<Time>& moved = scl ? scl_moved_ : sda_moved_;
    bool& line = scl ? clean_.scl : clean_.sda;
    line = !line;
    last_ = std::max(last_, *moved);
    moved.reset();
    sink(last_, clean_);
  }

  BusLines clean_{};
  std::optional<Time> scl_moved_;
  std::optional<Time> sda_moved_;
  Time last_{};
};

}  // namespace bl55
