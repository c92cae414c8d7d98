#include "judge/glass/sync_check.hpp"

#include <fmt/core.h>

namespace bl55 {

using namespace std::chrono_literals;

void SyncCheck::restart() {
  pulse_ = unplaced_ = heard_ = std::nullopt;
  judged_ = broken_ = false;
  slots_ = 0;
}

// A blank half of a blink may leave no slots to see.
bool SyncCheck::watching() const {
  const Picture& picture = expected_.picture();
  const bool scans =
      picture.blink == Picture::Blink::None || picture.blink == Picture::Blink::Swaps;
  return picture.kind == Picture::Kind::Driven && scans && !broken_;
}

void SyncCheck::on_slot(Time start) {
  slot_start_ = start;
  if (start >= expected_.strict_from) ++slots_;
  if (!unplaced_ || start < *unplaced_ - nearby()) return;
  const Time pulse = *std::exchange(unplaced_, std::nullopt);
  if (start > pulse + nearby()) reject("a pulse at the start of a slot", "one inside a slot");
}

void SyncCheck::on_pull(Time time, bool pulled) {
  if (pulled) latest_pull_ = time;
  if (!watching()) return;
  if (!pulled) {
    if (pulse_ && expected_.options.true_time && time - *pulse_ < 990ns) {
      reject("a pulse of at least 1 us", fmt::format("{:.0f} ns", 1e9 * to_seconds(time - *pulse_)),
             true);
    }
    return;
  }
  if (heard_ && time > *heard_ + expected_.frame() / 2) check_jump(time, *heard_);
  if (time < expected_.strict_from) return;
  const bool follows_scan = std::exchange(slots_, 0) == expected_.picture().mux;
  if (pulse_) {
    if (!expected_.frames().holds(time - *pulse_, nearby())) {
      // Then it is the frame that has the wrong length, which is the glass's finding.
      if (follows_scan && !judged_) {
        pulse_ = time;
        return;
      }
      return reject("pulses at " + rate_text(expected_.frame()), rate_text(time - *pulse_));
    }
    judged_ = true;
    reporter_.accept({.kind = Compared::Kind::SyncPulses});
  }
  pulse_ = time;
  // A scan that shows no slots is the glass's finding.
  unplaced_.reset();
  if (time - slot_start_ > nearby() && time - slot_start_ < expected_.frame()) unplaced_ = time;
}

void SyncCheck::check_jump(Time time, Time heard) {
  const Time frame = expected_.frame();
  const Time off = (time - heard + frame / 2) % frame - frame / 2;
  heard_.reset();
  if (abs(off) > nearby() && !expected_.options.waived.contains(Rule::PcfFrame)) {
    return reject("its next pulse one frame after the pulse that it heard",
                  fmt::format("{:.2f} frames after", to_seconds(time - heard) / to_seconds(frame)));
  }
  reporter_.accept({.kind = Compared::Kind::SyncJump});
}

// A scan that has stopped is the glass's finding, so this waits for slots.
void SyncCheck::reach(Time time) {
  const Time due = pulse_.value_or(expected_.strict_from) + expected_.frames().longest * 5 / 4;
  const bool frame_passed = slot_start_ > due && slots_ > expected_.picture().mux;
  if (time > due && frame_passed && watching()) reject("one pulse a frame", "none");
  const Picture& picture = expected_.picture();
  if (picture.kind != Picture::Kind::Driven || picture.blink_period == Time{} || broken_) return;
  // The lit half of a blink has frames, and so pulses.
  const Time since = std::max(latest_pull_, expected_.strict_from);
  if (time > since + expected_.blink_periods().longest && slots_ > picture.mux)
    reject("one pulse a frame", "none in a whole period of the blink");
}

void SyncCheck::reject(const std::string& expected, const std::string& actual,
                       bool needs_true_time) {
  broken_ = true;
  reporter_.reject({.signal = Finding::Signal::Sync,
                    .expected = expected,
                    .actual = actual,
                    .rule = Rule::PcfSync,
                    .needs_real_pacing = needs_true_time});
}

}  // namespace bl55
