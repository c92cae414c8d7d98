#pragma once

#include <optional>

#include "run/discover/bench.hpp"

// Measurements on a design that answers, and whose levels are decoded rightly.
namespace bl55::discover {

/// What a design makes of the input that is connected as `tick_i` or `ext_tick_i`.
enum class TickUse : std::uint8_t { Unknown, None, Strobe, Edge };

[[nodiscard]] TickUse tick_use(const Subject& subject, bool external);

/// Whether the scan stops after a sleep command.
[[nodiscard]] bool sleeps(const Subject& subject);

struct Timing {
  bool scans = false;
  /// `clk_i` is no system clock but the oscillator, with one rise a tick.
  bool clock_is_oscillator = false;
  /// The subject's own, if the bus and the frame rate are right with it.
  Frequency clock{};
  bool frame_gives_clock = false;
  bool keeps_up = false;  ///< With the part's top speed, at that clock.
  bool has_pads = false;  ///< It also ignores spikes, and takes the shortest hold time.
  int latency = 0;        ///< Measured, with no margin.
};

/// `trusts_clock` says that the subject's clock is more than a default.
[[nodiscard]] Timing measure_timing(const Subject& subject, bool trusts_clock);

/// A value for `latency` that leaves a margin for effects that were not measured.
[[nodiscard]] int latency_for(int measured);

}  // namespace bl55::discover
