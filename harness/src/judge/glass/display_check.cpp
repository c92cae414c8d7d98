#include "judge/glass/display_check.hpp"

namespace bl55 {

DisplayCheck::DisplayCheck(const JudgeOptions& options, int device, Reporter& reporter)
    : expected_(options, device),
      history_(expected_, reporter),
      finder_(expected_, history_),
      glass_(expected_, history_, finder_, reporter),
      blink_(expected_, history_, reporter) {
  if (options.chips.size() == 1 && expected_.chip.shows_sync &&
      !options.waived.contains(Rule::PcfSync)) {
    sync_.emplace(expected_, reporter);
  }
}

void DisplayCheck::power_on(Time now, Time ready) {
  expected_.set_picture({});
  history_.restart(now, ready);
  longest_frame_ = {};
  restart(now, now);
}

void DisplayCheck::expect(Time now, const Picture& picture, Time longest_frame, Cause cause) {
  const Time longest = std::max(longest_frame, std::exchange(longest_frame_, longest_frame));
  if (cause != Cause::Other) glass_.await(now, now);
  const bool by_command = cause == Cause::Command || cause == Cause::BlinkCommand;
  // A dark glass may get another waveform, such as none, from a command that leaves it dark. A
  // blink may begin afresh when it is asked for again.
  const bool may_differ = cause == Cause::Data ||
                          (by_command && picture.kind == Picture::Kind::Dark) ||
                          (cause == Cause::BlinkCommand && picture.blink != Picture::Blink::None);
  if (!may_differ && picture == expected_.picture()) return;
  const Picture before = expected_.picture();
  expected_.set_picture(picture);
  if (!by_command && static_cast<const Waveform&>(picture) == before &&
      !expected_.options.waived.contains(Rule::DriveWrite)) {
    if (picture.kind != Picture::Kind::Driven) return;
    glass_.on_write(now, before);
    if (picture != before)
      blink_.on_write(before, std::max(expected_.strict_from, glass_.writes_settled()));
    return;
  }
  // A frame of another length, or of an unknown one, may have to end first.
  const bool same_frames = before.kind != Picture::Kind::Unknown && picture.frame == before.frame;
  restart(now, same_frames ? std::max(now + changeover(), expected_.strict_from)
                           : now + changeover() + longest);
}

void DisplayCheck::on_outside_sync(Time now, bool pulled) {
  const bool was_steady = now >= expected_.strict_from;
  restart(now, std::max(expected_.strict_from, now + changeover()));
  // While a chip pulls the line itself, it cannot hear another's pull begin.
  if (pulled) outside_sync_ = was_steady && !pulls_sync_ ? std::optional(now) : std::nullopt;
  if (!pulled && outside_sync_ && sync_) sync_->heard(*outside_sync_);
}

void DisplayCheck::restart(Time now, Time strict_from) {
  expected_.strict_from = strict_from;
  finder_.restart(now);
  glass_.restart(now);
  blink_.restart(strict_from);
  if (sync_) sync_->restart();
}

void DisplayCheck::on_pins(Time time, const Voltages& pins) {
  const std::pair observed{history_.coms(), history_.segs()};
  history_.add(time, pins);
  finder_.on_pins(time);
  if (observed != std::pair{history_.coms(), history_.segs()}) restart(time, expected_.strict_from);
}

void DisplayCheck::on_sync(Time time, bool pulled) {
  pulls_sync_ = pulled;
  if (sync_) sync_->on_pull(time, pulled);
}

void DisplayCheck::reach(Time time) {
  history_.reach(time);
  if (finder_.reach(time) && expected_.picture().kind != Picture::Kind::Unknown) {
    const ScanPhase& begun = finder_.phases().back();
    const ScanPhase& ended = finder_.phases().end()[-2];
    if (begun.start > ended.start) {
      const Window window(expected_, history_, ended.start, begun.start, ended.selected());
      glass_.on_phase(window);
      blink_.on_phase(window, ended.start);
    }
    if (sync_ && begun.starts_slot) sync_->on_slot(begun.start);
  }
  glass_.reach(time);
  blink_.reach(time);
  if (sync_) sync_->reach(time);
}

}  // namespace bl55
