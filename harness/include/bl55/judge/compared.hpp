#pragma once

#include <optional>
#include <utility>

#include "bl55/model/drive.hpp"

namespace bl55 {

/// A clone's clocks as `portable` measured them: its frame times over the nominal ones. 0 stands
/// for a clock that has yet to be measured.
struct Calibration {
  double oscillator = 1;
  double power_saving = 1;
  double external = 1;
  /// Its blink periods over the datasheet's, if the blink has a clock of its own.
  std::optional<double> blink{};

  [[nodiscard]] static Calibration unmeasured() { return {0, 0, 0, 0}; }

  bool operator==(const Calibration&) const = default;
};

/// How much a run compared, summed over its devices.
struct Totals {
  std::int64_t clocks = 0;
  std::int64_t frames = 0;  ///< Whose pins were compared, or whose glass was judged.
  std::int64_t bytes = 0;   ///< Whose ACK or read data was compared.
  std::int64_t probes = 0;  ///< RAM columns and registers.
  std::int64_t pixels = 0;  ///< Judged by `portable`, once a frame.
  std::int64_t expectations = 0;
  std::int64_t unknown_bytes = 0;
  std::int64_t unknown_probes = 0;
  std::int64_t unknown_pixels = 0;
  std::int64_t races = 0;  ///< Bus bytes that raced a tick, so that two outcomes were right.
  std::int64_t simulated_us = 0;
  // Unknown only because of a waiver. These are not in the other unknown counts.
  std::int64_t waived_bytes = 0;
  std::int64_t waived_probes = 0;
  std::int64_t waived_pixels = 0;

  Totals& operator+=(const Totals& other);
  bool operator==(const Totals&) const = default;
};

/// Every member of Totals, by name.
inline constexpr std::array<std::pair<std::string_view, std::int64_t Totals::*>, 14> total_counts{{
    {"clocks", &Totals::clocks},
    {"frames", &Totals::frames},
    {"bytes", &Totals::bytes},
    {"probes", &Totals::probes},
    {"pixels", &Totals::pixels},
    {"expectations", &Totals::expectations},
    {"unknown_bytes", &Totals::unknown_bytes},
    {"unknown_probes", &Totals::unknown_probes},
    {"unknown_pixels", &Totals::unknown_pixels},
    {"races", &Totals::races},
    {"simulated_us", &Totals::simulated_us},
    {"waived_bytes", &Totals::waived_bytes},
    {"waived_probes", &Totals::waived_probes},
    {"waived_pixels", &Totals::waived_pixels},
}};

/// A comparison that has just been made, and agreed.
struct Compared {
  enum class Kind : std::uint8_t {
    Reply,        ///< The ACK, or the known bits, of the byte that has just ended.
    Probes,       ///< `ram` and `registers`.
    HalfSlot,     ///< exact: every pin, and SYNC, in the half-slot that has just started.
    Driven,       ///< portable: `pixels`, voltages, inversion and frame rate over whole frames.
    Dark,         ///< portable: no pixel was lit, or had DC, for whole frames.
    BlinkPeriod,  ///< portable
    SyncPulses,   ///< portable: their rate and place.
    SyncJump,     ///< portable
    Undisturbed,  ///< portable: a lit pixel stayed lit while a write changed others.
  };

  Kind kind = Kind::Reply;
  int device = 0;
  Ram ram{};  ///< Ones in the bits compared.
  RegisterSet registers{};
  Glass pixels{};
  Time since{};    ///< Driven and Dark: when the first of their frames began,
  int frames = 0;  ///< and how many of those no earlier comparison had.
};

}  // namespace bl55
