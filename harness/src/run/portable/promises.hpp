#pragma once

#include "bl55/lockstep/lockstep.hpp"
#include "run/portable/window.hpp"

namespace bl55 {

// What the B and R rules promise about time, for a given clone.

/// The nearest timing that every chip on the board is promised to take (bus.speed, bus.hold,
/// bus.spike). `slow` says that a PCF chip may be in power-saving mode.
[[nodiscard]] BusTiming promised_timing(BusTiming asked, const Board& board, bool slow,
                                        RuleSet waived);

/// How long after power-on the chips may ignore the bus (pcf.reset, bu.reset).
[[nodiscard]] Time promised_recovery(const Board& board);

/// The picture, timed by the clone's own clocks, with what its waivers leave open.
[[nodiscard]] Picture picture_for_clone(Picture picture, const Chip& chip,
                                        const CloneTraits& traits, const Calibration& calibration,
                                        RuleSet waived);

/// A bound on any frame that the clone may be driving now, whatever is unknown.
[[nodiscard]] Time longest_frame(const Board& board, int device, const Calibration& calibration);

[[nodiscard]] Tolerance tolerance_for(const Chip& chip, const CloneTraits& traits, RuleSet waived);

}  // namespace bl55
