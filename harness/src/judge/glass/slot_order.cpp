#include "judge/glass/slot_order.hpp"

namespace bl55 {

void SlotOrder::restart() {
  const int mux = expected_.picture().mux;
  const unsigned active = (1U << mux) - 1;
  phases_.clear();
  slot_starts_.clear();
  guesses_ = mux > 1 && (history_.coms() & active) == active ? active : 0;
  changed_ = false;
}

// The blank half of a blink may have any waveform, and the scan is back after it.
void SlotOrder::give_up() {
  guesses_ = 0;
  if (expected_.picture().blink != Picture::Blink::None) restart();
}

void SlotOrder::on_phase(const ScanPhase& phase, Time error) {
  ended_.clear();
  if (guesses_ == 0 || phase.start < expected_.strict_from || phase.selected() == 0) return;
  if (!std::has_single_bit(phase.selected())) return give_up();
  if (phases_.empty()) {
    if (phase.starts_slot) add_slot(phase, error);
    return;
  }
  const bool is_same_com = phase.selected() == phases_.back().selected();
  if (expected_.picture().frame_inversion) return add_slot(phase, error);
  if (std::ssize(phases_) - slot_starts_.back() == 1) {
    return is_same_com ? phases_.push_back(phase) : give_up();
  }
  const ScanPhase second = phases_.back();
  const Time half = second.start - slot(0).start;
  if (!is_same_com || phase.start - second.start < half * 3 / 2) return add_slot(phase, error);
  // Two slots of one COM pin have met with the same polarity, and so without an edge.
  add_slot({(second.start + phase.start) / 2, second.high, second.low}, error);
  if (!phases_.empty()) phases_.push_back(phase);
}

const ScanPhase& SlotOrder::slot(int back) const { return phases_[slot_starts_.end()[-1 - back]]; }

void SlotOrder::add_slot(ScanPhase phase, Time error) {
  const int mux = expected_.picture().mux;
  if (std::ssize(slot_starts_) > 2 * std::ptrdiff_t{mux}) {
    const int gone = slot_starts_[1];
    phases_.erase(phases_.begin(), phases_.begin() + gone);
    slot_starts_.erase(slot_starts_.begin());
    for (int& start : slot_starts_) start -= gone;
  }
  phase.starts_slot = true;
  slot_starts_.push_back(static_cast<int>(phases_.size()));
  phases_.push_back(phase);
  place_ = (place_ + 1) % mux;
  drop_guesses();
  if (guesses_ == 0 || !has_even_slots(error)) return give_up();
  const bool ends_frame = (guesses_ >> place_ & 1) != 0;
  if (changed_ && ends_frame && std::ssize(slot_starts_) > 2 * std::ptrdiff_t{mux})
    ended_ = phases_;
}

// Only a coarse test, since the voltages of the frames are judged as well.
bool SlotOrder::has_even_slots(Time error) const {
  if (slot_starts_.size() < 3) return true;
  const Time latest = slot(0).start - slot(1).start;
  const Time before = slot(1).start - slot(2).start;
  return abs(latest - before) <= before / 8 + 4 * error;
}

void SlotOrder::drop_guesses() {
  const Picture& picture = expected_.picture();
  const ScanPhase& latest = slot(0);
  bool needs_new_frame = false;
  for (int back = 1; back < picture.mux && back < std::ssize(slot_starts_); ++back) {
    const bool repeats = slot(back).selected() == latest.selected();
    const bool flips = (slot(back).high != 0) != (latest.high != 0);
    changed_ |= repeats;
    needs_new_frame |= repeats || (picture.frame_inversion && flips);
    if (needs_new_frame) guesses_ &= ~(1U << (place_ - back + picture.mux) % picture.mux);
  }
}

}  // namespace bl55
