#include "judge/glass/phases.hpp"

namespace bl55 {
namespace {

// Three frames of the longest scan.
constexpr std::ptrdiff_t phases_kept = 6 * max_coms;

}  // namespace

void PhaseFinder::restart(Time now) {
  const int mux = expected_.picture().mux;
  brief_ = expected_.frames().shortest / (8 * (mux != 0 ? mux : expected_.part.coms));
  phases_.assign(1, phase_now(now));
  coming_.reset();
}

ScanPhase PhaseFinder::phase_now(Time time) const {
  const Picture& picture = expected_.picture();
  const int coms = picture.mux != 0 ? picture.mux : expected_.part.coms;
  const auto scale = static_cast<float>(1 / (Voltages::full * picture.upper_rail));
  ScanPhase phase{time};
  for (int com = 0; com < coms; ++com) {
    const float fraction = scale * history_.latest().pins.pins[com];
    if (is_near_rail(fraction)) (fraction > 0.5F ? phase.high : phase.low) |= 1U << com;
  }
  phase.high &= history_.coms();
  phase.low &= history_.coms();
  return phase;
}

void PhaseFinder::on_pins(Time time) {
  const ScanPhase now = phase_now(time);
  if (now.has_rails_of(phases_.back())) {
    coming_.reset();
  } else if (!coming_ || !now.has_rails_of(*coming_)) {
    coming_ = now;
  }
}

bool PhaseFinder::confirm() {
  ScanPhase phase = *std::exchange(coming_, std::nullopt);
  const bool moves_on =
      phase.selected() != phases_.back().selected() || expected_.picture().mux <= 1;
  phase.starts_slot = phase.selected() != 0 && moves_on;
  if (std::ssize(phases_) == 2 * phases_kept) {
    phases_.erase(phases_.begin(), phases_.begin() + phases_kept);
  }
  phases_.push_back(phase);
  return true;
}

std::span<const ScanPhase> PhaseFinder::turns(int count) const {
  const ScanPhase& last = phases_.back();
  const bool dark = expected_.picture().kind == Picture::Kind::Dark;
  const bool by_polarity = expected_.picture().mux <= 1;
  if (!last.starts_slot) return {};
  Time turn_end = last.start;
  for (auto at = std::ssize(phases_) - 2; at > 0; --at) {
    const ScanPhase& phase = phases_[at];
    const bool same = by_polarity ? phase.has_rails_of(last) : phase.selected() == last.selected();
    if (!same || !phase.starts_slot) continue;
    if (dark && turn_end - phase.start < expected_.frames().shortest / 2) continue;
    turn_end = phase.start;
    if (--count == 0) return phases().subspan(at);
  }
  return {};
}

}  // namespace bl55
