#pragma once

// How a recording is judged
//
// The file is read twice, and held in memory neither time. A survey reads its first frames, to find
// the pins, the chip's address and how good the voltages are (survey, quality). Then every sample
// goes to the same Judge that a live run has: the bus as it is on the wire, the chip's pull on SDA
// (wire_pull), and the COM and SEG pins as levels (pin_reader).

#include "judge/judge.hpp"
#include "run/recording/survey.hpp"

namespace bl55::recording {

/// Follows the check, to explain its result. Times count from the first sample.
class CheckWatcher : public Judge::Observer {
 public:
  /// At the start, and after each reset or gap. `is_powered_up` tells which.
  virtual void on_restart(const Judge& /*judge*/, const Survey& /*survey*/,
                          bool /*is_powered_up*/) {}
  virtual void on_sample(const Sample& /*sample*/) {}
};

struct CheckResult {
  Survey survey{};
  std::string format{};
  Device device{};
  double start = 0;  ///< The first sample's time in the file, in seconds.
  Time length{};
  std::vector<Finding> findings{};
  RuleSet held{};
  /// Rules that such a recording cannot show, with the reasons.
  std::map<Rule, std::string> out_of_sight{};
  Totals totals{};
  Glass judged{};  ///< The pixels that were compared on a display that was on.
  std::int64_t gaps = 0;
  std::int64_t own_transfers = 0;
  /// When the bus first moved faster than the samples could follow. Nothing is judged then.
  std::optional<Time> bus_lost{};
  /// When a picture began that never fitted, but did not last long enough to fail.
  std::optional<Time> undecided{};
  bool sync_left_out = false;  ///< The samples are too far apart for its pulses.
  bool has_power_on = false;
  bool ends_unjudged = false;  ///< The last picture had no time to show.
  Picture last_picture{};
};

/// Throws InputError.
[[nodiscard]] CheckResult check_recording(const CheckOptions& options, CheckWatcher& watcher);

}  // namespace bl55::recording
