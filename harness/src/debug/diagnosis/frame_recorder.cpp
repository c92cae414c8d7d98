#include "debug/diagnosis/frame_recorder.hpp"

#include <algorithm>

namespace bl55 {
namespace {

using namespace std::chrono_literals;

// Leaves room for a clone whose pins move one after another.
constexpr size_t changes_per_frame = 128;
// As `portable` waits before it judges, and one for the clone's frame to be out of step.
constexpr int frames_to_settle = 4;

// COM0's slot is taken for the first, as the order of slots is free.
bool starts_frame(const Pins& before, const Pins& after, int mux) {
  const auto marks = [mux](Level level) { return level == full_level || (level == 0 && mux > 1); };
  return !marks(before.com(0)) && marks(after.com(0));
}

}  // namespace

Glass Frame::wrong_pixels() const {
  Glass wrong{};
  for (int com = 0; com < max_coms && settled; ++com) {
    wrong[com] = (expected_glass[com] ^ actual_glass[com]) & ~unknown[com];
  }
  return wrong;
}

bool FrameRecorder::frame_ends(const Scan& scan) const {
  if (!open_) return false;
  if (!scan.running()) return open_->number >= 0;
  return scan.half_slot() == 0 && scan.half_slots_started() != half_slots_;
}

void FrameRecorder::end_frame(Time now, const Snapshot& state, const Picture& picture) {
  if (open_ && now > open_->start) {
    open_->length = now - open_->start;
    open_->state = state;
    if (ended_.size() == most_frames_) ended_.pop_front();
    ended_.push_back({*open_, picture});
    ++frames_seen_;
  }
  open_.reset();
}

void FrameRecorder::add_model(Time now, const Chip& chip) {
  const Scan& scan = chip.scan();
  half_slots_ = scan.half_slots_started();
  add(expected_, now, chip.pins());
  if (open_) return;
  open_ = {.number = scan.running() ? scan.frame_number() : -1,
           .start = now,
           .coms = scan.running() ? scan.mux() : part_.coms,
           .latched = scan.latched(),
           .blinking = scan.running() && scan.blinking()};
}

void FrameRecorder::add(Changes& changes, Time now, const Pins& pins) const {
  if (!changes.empty() && changes.back().pins == pins) return;
  if (changes.size() > changes_per_frame * most_frames_) changes.pop_front();
  changes.push_back({changes.empty() ? now : std::max(now, changes.back().time), pins});
}

std::vector<Segment> FrameRecorder::cut(const Changes& changes, Time from, Time to) {
  std::vector<Segment> segments;
  auto change = std::ranges::lower_bound(changes, from, {}, &Change::time);
  if (change != changes.begin() && (change == changes.end() || change->time > from)) --change;
  for (; change != changes.end() && change->time < to; ++change) {
    const Time end = change + 1 == changes.end() ? to : std::min(to, change[1].time);
    segments.push_back({change->pins, end - std::max(from, change->time)});
  }
  return segments;
}

// The last whole frame that the clone finished by then, if its frames can be told from its pins.
std::vector<Segment> FrameRecorder::clone_frame(const Frame& frame, Time by) const {
  std::vector<Time> starts;
  auto change = std::ranges::upper_bound(actual_, by, {}, &Change::time);
  while (frame.number >= 0 && change - actual_.begin() > 1 && starts.size() < 2) {
    --change;
    if (change->time < by - frames_to_settle * frame.length) break;
    if (starts_frame(change[-1].pins, change->pins, frame.coms)) starts.push_back(change->time);
  }
  if (starts.size() == 2 && starts[0] > starts[1]) return cut(actual_, starts[1], starts[0]);
  return cut(actual_, by - frame.length, by);
}

// A clone's pins trail the model's by its latency, which must not count as light.
Glass FrameRecorder::glass_of(std::span<const Segment> segments) const {
  Time length{};
  for (const Segment& segment : segments) length += segment.length;
  Glass glass{};
  for (const Segment& segment : segments) {
    if (segment.length < std::min<Time>(length / 100, 100us)) continue;
    add_lit_pixels(glass, part_, segment.pins);
  }
  return glass;
}

std::vector<Frame> FrameRecorder::frames(std::optional<Time> failure, bool portable) const {
  std::vector<Frame> frames;
  int steady = 0;
  for (auto each = ended_.begin(); each != ended_.end(); ++each) {
    Frame& frame = frames.emplace_back(each->frame);
    const Time end = frame.start + frame.length;
    const bool fails = failure && *failure >= frame.start && *failure < end;
    frame.expected = cut(expected_, frame.start, end);
    frame.actual =
        portable ? clone_frame(frame, fails ? *failure : end) : cut(actual_, frame.start, end);
    frame.expected_glass = glass_of(frame.expected);
    frame.actual_glass = actual_.empty() ? frame.expected_glass : glass_of(frame.actual);
    if (!portable) continue;

    const Picture& picture = each->picture;
    steady = each != ended_.begin() && picture == each[-1].picture ? steady + 1 : 0;
    frame.settled = steady > frames_to_settle && picture.blink == Picture::Blink::None;
    for (int com = 0; com < part_.coms; ++com) {
      frame.unknown[com] = all_columns(part_) & ~picture.shown.known[com];
    }
    if (fails && picture.kind != Picture::Kind::Unknown) frame.expected_glass = picture.shown.lit;
  }
  return frames;
}

}  // namespace bl55
