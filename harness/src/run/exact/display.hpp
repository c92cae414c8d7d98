#pragma once

#include "run/rig/rig.hpp"

namespace bl55 {

/// The outputs that ticks move: COM, SEG and the pull on SYNC.
struct Display {
  Pins pins{};
  bool pulls_sync = false;

  /// Signals are numbered: COM pins, SEG pins, then SYNC.
  static constexpr int signals = max_coms + max_segs + 1;
  [[nodiscard]] int operator[](int signal) const {
    if (signal < max_coms) return pins.com(signal);
    return signal < signals - 1 ? pins.seg(signal - max_coms) : static_cast<int>(pulls_sync);
  }
  bool operator==(const Display&) const = default;
};

[[nodiscard]] inline Display display_of(const Pins& pins, std::uint32_t pulls) {
  return {pins, (pulls & abi::pulls_sync) != 0};
}
[[nodiscard]] inline Display display_of(const Rig::Unit& unit) {
  return display_of(unit.pins, unit.pulls);
}
/// What this clone should show; one without the SYNC pin never pulls it.
[[nodiscard]] inline Display display_of(const Scan& scan, const CloneTraits& traits) {
  return {scan.pins(), scan.pulls_sync() && traits.pulls_sync};
}

// These two compare displays without making copies, as they run for every edge of the bus.
[[nodiscard]] inline bool has_moved(const Rig::Unit& unit, const Pins& pins, std::uint32_t pulls) {
  return unit.pins != pins || ((unit.pulls ^ pulls) & abi::pulls_sync) != 0;
}
[[nodiscard]] inline bool shows(const Rig::Unit& unit, const Scan& scan) {
  const bool pulls = scan.pulls_sync() && unit.traits->pulls_sync;
  return !has_moved(unit, scan.pins(), pulls ? abi::pulls_sync : 0);
}

/// Checks that each signal went through no level but those of `expected`, in their order, and ended
/// on the last. Both lists start with the display as it was. `scan` gives the context.
[[nodiscard]] std::optional<Finding> check_transition(std::span<const Display> expected,
                                                      std::span<const Display> seen,
                                                      const Scan& scan, const Part& part);

}  // namespace bl55
