#include "stimulus/play/timeline.hpp"

#include <algorithm>

#include "bl55/support/interrupt.hpp"

namespace bl55 {

Timeline::Timeline(Board& board, std::span<Listener* const> listeners)
    : board_(board),
      listeners_(listeners),
      records_(board.size()),
      may_skip_(std::ranges::none_of(listeners, &Listener::needs_every_stride)) {}

void Timeline::stride(Time limit) {
  if (interrupt_requested.load(std::memory_order_relaxed)) throw Interrupted{};
  const Stride& stride = board_.stride(limit);
  for (Listener* listener : listeners_) listener->on_stride(board_, stride);
}

void Timeline::run_until(Time time) {
  if (may_skip_) return board_.run_until(time);
  while (board_.now() < time) stride(time);
}

// Stops at the frame's last tick, or at the deadline if the frame is held back or has no clock.
template <class AfterStride>
void Timeline::finish_frame(Time deadline, AfterStride&& after_stride) {
  const Scan& scan = board_.chip(0).scan();
  while (board_.now() < deadline && scan.ticks_left() > 0) {
    const TickRun coming = board_.coming_ticks(0);
    stride(coming.count == 0 ? deadline : std::min(deadline, coming.at(scan.ticks_left() - 1)));
    after_stride();
  }
}

void Timeline::run_frames(std::int64_t count) {
  const Scan& scan = board_.chip(0).scan();
  if (scan.running()) {
    // The clock that counts may have changed since the frame began.
    const Time on_this_clock = scan.ticks_left() * board_.coming_ticks(0).period;
    const Time nominal = board_.nominal_frame(0, scan.latched());
    finish_frame(board_.now() + std::max(nominal, on_this_clock), [] {});
  }
  for (std::int64_t done = 1; done < count; ++done) {
    run_frame();
    // A stopped scan, or one frame with these registers behind it, means the rest are alike.
    const bool goes_on = scan.latched().display != 0 || board_.chip(0).part().is_pcf();
    const bool alike =
        !scan.running() || board_.coming_ticks(0).count == 0 ||
        (scan.ticks_left() == 0 && scan.latched() == board_.chip(0).registers() && goes_on);
    if (may_skip_ && alike && board_.steady()) {
      const Time frame = board_.nominal_frame(0, board_.chip(0).registers());
      board_.run_until(board_.now() + (count - 1 - done) * frame);
      break;
    }
  }
  if (count > 0) record_frame();
}

// Runs to the next tick, and says whether the scan runs from there.
bool Timeline::start_frame() {
  const TickRun coming = board_.coming_ticks(0);
  if (coming.count == 0) return false;
  run_until(coming.first);
  return board_.chip(0).scan().running();
}

void Timeline::run_frame() {
  const Time nominal = board_.nominal_frame(0, board_.chip(0).registers());
  const Time start = board_.now();
  if (start_frame()) {
    finish_frame(board_.now() + nominal, [] {});
  } else {
    run_until(start + nominal);
  }
}

void Timeline::sample_half_slot() {
  for (int device = 0; device < board_.size(); ++device) {
    records_[device].half_slots.push_back(board_.chip(device).pins());
  }
}

void Timeline::record_frame() {
  for (FrameRecord& record : records_) {
    record.half_slots.clear();
    record.glass = {};
  }
  const Chip& first = board_.chip(0);
  const auto look = [&] {
    for (int device = 0; device < board_.size(); ++device) {
      const Chip& chip = board_.chip(device);
      add_lit_pixels(records_[device].glass, chip.part(), chip.pins());
    }
  };
  std::int64_t sampled = first.scan().half_slots_started();
  const auto look_and_sample = [&] {
    look();
    if (sampled != first.scan().half_slots_started()) sample_half_slot();
    sampled = first.scan().half_slots_started();
  };

  const Time nominal = board_.nominal_frame(0, first.registers());
  const Time start = board_.now();
  if (start_frame()) {
    look_and_sample();
    return finish_frame(board_.now() + nominal, look_and_sample);
  }
  const int half_slots = 2 * active_coms(first.part(), first.registers());
  for (int half = 1; half <= half_slots; ++half) {
    for (const Time end = start + nominal / half_slots * half + nominal % half_slots;
         board_.now() < end; look()) {
      stride(end);
    }
    sample_half_slot();
  }
}

}  // namespace bl55
