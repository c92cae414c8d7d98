#include "run/portable/watcher.hpp"

#include <utility>

#include "run/exact/display.hpp"

namespace bl55 {

Watcher::Watcher(const CloneTraits& traits, Court& court, Pacing pacing, RuleSet waived,
                 bool judges_sync)
    : court_(court),
      steady_{.part = traits.part},
      glass_(steady_, court),
      blink_(steady_, court),
      waived_(waived),
      latency_(traits.latency) {
  if (judges_sync) sync_.emplace(steady_, court, pacing);
}

void Watcher::expect(Time now, const Picture& picture, Time longest_frame, Tolerance tolerance) {
  const Time longest = std::max(longest_frame, std::exchange(longest_frame_, longest_frame));
  if (picture == steady_.picture) return;
  // A frame of another length, or of an unknown one, may have to end first.
  const bool same_frames =
      steady_.picture.kind != Picture::Kind::Unknown && picture.frame == steady_.picture.frame;
  const Time from = now + 3 * picture.frame + (same_frames ? Time{} : longest);
  steady_.picture = picture;
  steady_.tolerance = tolerance;
  restart(std::max(from, same_frames ? steady_.from : from));
}

void Watcher::disturb(Time now) {
  restart(std::max(steady_.from, now + 3 * steady_.picture.frame));
}

void Watcher::on_outside_sync(Time now, bool pulled) {
  const bool was_steady = now >= steady_.from;
  disturb(now);
  if (pulled) outside_sync_ = was_steady ? std::optional(now) : std::nullopt;
  if (!pulled && outside_sync_ && sync_) sync_->heard(*outside_sync_);
}

void Watcher::restart(Time from) {
  steady_.from = from;
  glass_.restart();
  blink_.restart();
  if (sync_) sync_->restart();
}

void Watcher::on_pins(std::int64_t clock, Time time, const Pins& pins) {
  if (move_ && clock <= move_->clock + latency_) {
    move_->last = pins;
    return;
  }
  if (move_) finish(*move_);
  move_ = {clock, time, pins, pins};
}

void Watcher::on_sync(std::int64_t clock, Time time, bool pulled) {
  reach(clock, time);
  if (sync_) sync_->on_pull(time, pulled);
}

void Watcher::reach(std::int64_t clock, Time time) {
  if (move_) {
    if (clock < move_->clock + latency_) return;
    finish(*move_);
    move_.reset();
  }
  glass_.reach(time);
  blink_.reach(time);
  if (sync_) sync_->reach(time);
}

void Watcher::finish(const Move& move) {
  const bool driven = steady_.picture.kind == Picture::Kind::Driven && move.time >= steady_.from;
  if (move.last == pins_ && move.first != pins_ && driven && !waived_.contains(Rule::DriveLevels)) {
    const std::array<Display, 3> seen{{{pins_}, {move.first}, {pins_}}};
    if (auto glitch = check_transition({seen.data(), 1}, seen, {}, *steady_.part)) {
      glitch->detail = "a glitch while the other pins stood still";
      glitch->rule = Rule::DriveLevels;
      court_.reject(*glitch);
    }
  }
  pins_ = move.last;
  glass_.on_pins(move.time, pins_);
  blink_.on_pins(move.time, pins_);
  if (sync_) sync_->on_pins(move.time, pins_);
}

// Up to a frame to find where one starts, two to judge, and room for one that is overdue.
Time Watcher::judged_by() const {
  if (steady_.picture.kind == Picture::Kind::Unknown || glass_.has_judged()) return {};
  return steady_.from + steady_.picture.frame * 7 / 2;
}

}  // namespace bl55
