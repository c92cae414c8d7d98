#include "run/portable/sync_judge.hpp"

#include <fmt/core.h>

namespace bl55 {

using namespace std::chrono_literals;

namespace {

constexpr const char* long_enough = "a pulse of at least 1 us";

}  // namespace

bool is_short_sync(const Finding& finding) { return finding.expected == long_enough; }

void SyncJudge::restart() {
  pulse_.reset();
  unplaced_.reset();
  heard_.reset();
}

// A blank half of a blink may leave no slots to see.
bool SyncJudge::watching() const {
  return steady_.picture.kind == Picture::Kind::Driven &&
         steady_.picture.blink == Picture::Blink::None;
}

void SyncJudge::on_pins(Time time, const Pins& pins) {
  const int mux = steady_.picture.mux;
  const bool starts_slot =
      mux == 1 ? pins.com(0) != pins_.com(0) : selected_com(pins, mux) != selected_com(pins_, mux);
  pins_ = pins;
  if (!starts_slot) return;
  slot_start_ = time;
  if (unplaced_ && abs(time - *unplaced_) > nearby()) {
    reject("a pulse at the start of a slot", "one inside a slot");
  }
  unplaced_.reset();
}

void SyncJudge::on_pull(Time time, bool pulled) {
  if (!watching()) return;
  const Time frame = steady_.picture.frame;
  if (!pulled) {
    // With fast pacing a clock takes no time, so a width cannot be told.
    if (pulse_ && pacing_ == Pacing::Real && time - *pulse_ < 990ns) {
      reject(long_enough, fmt::format("{:.0f} ns", 1e9 * to_seconds(time - *pulse_)));
    }
    return;
  }
  if (heard_ && time > *heard_ + frame / 2) check_jump(time, *heard_);
  if (time < steady_.from) return;
  if (pulse_) {
    if (abs(time - *pulse_ - frame) > nearby()) {
      reject("pulses at " + rate_text(frame), rate_text(time - *pulse_));
    }
    court_.accept(Compared::Kind::SyncPulses);
  }
  pulse_ = time;
  if (time - slot_start_ > nearby()) unplaced_ = time;
}

void SyncJudge::check_jump(Time time, Time heard) {
  const Time frame = steady_.picture.frame;
  const Time off = (time - heard + frame / 2) % frame - frame / 2;
  if (abs(off) > nearby()) {
    reject("its next pulse one frame after the pulse that it heard",
           fmt::format("{:.2f} frames after", to_seconds(time - heard) / to_seconds(frame)));
  }
  heard_.reset();
  court_.accept(Compared::Kind::SyncJump);
}

void SyncJudge::reach(Time time) {
  if (watching() && time > pulse_.value_or(steady_.from) + steady_.patience()) {
    reject("one pulse a frame", "none");
  }
}

void SyncJudge::reject(const std::string& expected, const std::string& actual) {
  court_.reject({.signal = Finding::Signal::Sync,
                 .expected = expected,
                 .actual = actual,
                 .rule = Rule::PcfSync});
}

}  // namespace bl55
