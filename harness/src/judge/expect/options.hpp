#pragma once

#include <vector>

#include "bl55/judge/compared.hpp"
#include "bl55/model/rule.hpp"

namespace bl55 {

/// What the judge must know of one chip, beyond its pins.
struct JudgedChip {
  Device device{};
  Supported supported{};
  /// By default its clocks are found from the samples.
  Calibration calibration = Calibration::unmeasured();
  /// It scans on the board's ticks, so a PCF frame is right to the tick.
  bool takes_ticks = false;
  bool takes_external_clock = true;  ///< BL55072A's.
  bool shows_sync = false;           ///< Its pull on SYNC is observed.
  /// Its pins are fractions of the supply, and so shrink with BL55080's `evr`.
  bool shows_evr = false;
  Time dead_time = std::chrono::microseconds(200);  ///< How long a pin may float.
  Time resolution{};  ///< The times of its COM and SEG edges may be off by this much.
};

struct JudgeOptions {
  std::vector<JudgedChip> chips{};
  std::optional<Frequency> external_clock{};
  RuleSet waived{};
  /// False where a simulation skips the time between clocks, so that widths mean nothing.
  bool true_time = true;
  /// Of each pixel's RMS voltage and DC, as a fraction of the drive voltage. One wrong twelfth on
  /// one pin in one polarity gives three times this as DC, and the datasheets allow silicon 0.006.
  double voltage_tolerance = 0.01;
  /// The samples' `master` is the wire itself at every START and STOP, as in a recording.
  bool sees_conditions = false;
  /// False where times were measured, and so cannot show a frame to be right to the tick.
  bool counts_ticks = true;
  /// False saves the work behind Judge::answer, for a caller that gathers its own Evidence.
  bool keeps_evidence = true;
};

}  // namespace bl55
