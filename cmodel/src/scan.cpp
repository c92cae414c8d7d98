#include "bl55/model/scan.hpp"

#include <algorithm>

namespace bl55 {

Ticks frame_ticks(const Part& part, const Registers& registers) {
  if (part.is_pcf()) return registers.low_power != 0 ? 480 : 2880;
  const auto& lengths =
      registers.external_clock != 0 ? part.external_frame_ticks : part.frame_ticks;
  return lengths[registers.frame_rate];
}

// pcf.blink, bu.blink
Ticks blink_ticks(const Part& part, const Registers& registers) {
  if (registers.blink == 0) return 0;
  if (part.is_pcf()) return frame_ticks(part, registers) * (16 << registers.blink);
  constexpr Ticks half_second = 12800;
  constexpr std::array<Ticks, 8> half_seconds{0, 4, 2, 1, 6, 10, 0, 0};
  return half_second * half_seconds[registers.blink];
}

Scan::Scan(const Part& part) : part_(&part), pins_(idle_pins(part)) {}

void Scan::tick(const State& state, SyncLine sync) {
  const bool was_pulling = pulls_sync_;
  pulls_sync_ = false;
  if (!running_) {
    if (!may_start(state.registers)) return;
    running_ = true;
    latch(state.registers);
    start_half(state, 0);
  } else if (sync == SyncLine::Low && !was_pulling && part_->cascadable) {
    // pcf.sync-detail: as if the tick before had started the last slot.
    latch(state.registers);
    start_half(state, 2 * (mux_ - 1));
    --to_next_half_;
    pulls_sync_ = false;
  } else if (--to_next_half_ == 0) {
    if (half_ + 1 < 2 * mux_) {
      start_half(state, half_ + 1);
    } else {
      next_frame(state);
    }
  }
}

void Scan::advance(const State& state, Ticks ticks) {
  while (ticks > 0) {
    const Ticks to_change = ticks_to_change(state);
    if (to_change > ticks) {
      if (running_) to_next_half_ -= ticks;
      return;
    }
    to_next_half_ -= to_change - 1;
    ticks -= to_change;
    tick(state);
    // A frame that has just copied the registers is followed by frames of its own length. One is
    // left to run, to set the pins.
    const bool just_latched = running_ && half_ == 0 && to_next_half_ == half_ticks_;
    if (!just_latched || !may_start(state.registers)) continue;
    const Ticks length = half_ticks_ * 2 * mux_;
    if (ticks < 2 * length) continue;
    const std::int64_t skipped = ticks / length - 1;
    skip_frames(skipped);
    halves_started_ += skipped * 2 * mux_;
    ticks -= skipped * length;
  }
}

void Scan::stop() {
  const Scan before = *this;
  *this = Scan(*part_);
  // The oscillator keeps its rate until a frame copies another.
  latched_.low_power = before.latched_.low_power;
  halves_started_ = before.halves_started_;
}

void Scan::next_frame(const State& state) {
  // bu.start-stop
  if (!part_->is_pcf() && state.registers.display == 0 && latched_.display == 0) return stop();
  skip_frames(1);
  latch(state.registers);
  start_half(state, 0);
}

// bu.blink-phase
void Scan::skip_frames(std::int64_t count) {
  frame_ += count;
  blink_time_ += count * part_->frame_ticks[latched_.frame_rate];
}

// drive.latch, pcf.blink-phase, bu.blink-phase
void Scan::latch(const Registers& registers) {
  latched_ = registers;
  mux_ = active_coms(*part_, registers);
  levels_ = levels_for(*part_, registers);
  const Ticks length = frame_ticks(*part_, registers);
  half_ticks_ = length / (Ticks{2} * mux_);
  const Ticks period = blink_ticks(*part_, registers);
  const Ticks elapsed = part_->is_pcf() ? frame_ * length : blink_time_;
  blinking_ = period != 0 && elapsed % period >= period / 2;
}

// drive.order, drive.inversion, pcf.off, pcf.sync
void Scan::start_half(const State& state, int half) {
  half_ = half;
  to_next_half_ = half_ticks_;
  ++halves_started_;
  if (half % 2 == 0) row_ = shown_row(state.ram);
  pulls_sync_ = part_->cascadable && half == 2 * (mux_ - 1);
  if (part_->is_pcf() && latched_.display == 0) {
    pins_ = idle_pins(*part_);
    return;
  }
  const std::int64_t turns = latched_.frame_inversion != 0 ? frame_ : half;
  const Polarity polarity = turns % 2 == 0 ? Polarity::A : Polarity::B;
  pins_ = drive(*part_, {mux_, half / 2, polarity, levels_, row_});
}

// bu.priority, pcf.blink, pcf.bank
Columns Scan::shown_row(const Ram& ram) const {
  const bool swaps = latched_.alternate != 0 && mux_ <= 2;
  if (latched_.display == 0 || latched_.all_off != 0 || (blinking_ && !swaps)) return 0;
  if (latched_.all_on != 0) return all_columns(*part_);
  const int bank = latched_.output_bank ^ (blinking_ ? 1 : 0);
  return row_of(ram, first_row(mux_, bank) + half_ / 2);
}

}  // namespace bl55
