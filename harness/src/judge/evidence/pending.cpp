#include "judge/evidence/pending.hpp"

#include <algorithm>

namespace bl55 {

bool Trace::meets(const Trace& other) const {
  unsigned shared = 0;
  for (int column = 0; column < max_segs; ++column) shared |= ram[column] & other.ram[column];
  return shared != 0 || !(registers & other.registers).empty() || !(places & other.places).empty();
}

Trace& Trace::operator|=(const Trace& other) {
  for (int column = 0; column < max_segs; ++column) ram[column] |= other.ram[column];
  registers |= other.registers;
  places |= other.places;
  return *this;
}

Trace& Trace::operator-=(const Trace& other) {
  for (int column = 0; column < max_segs; ++column) ram[column] &= ~other.ram[column];
  registers -= other.registers;
  places -= other.places;
  return *this;
}

void PendingBins::hold(const Bin& bin, const Trace& effect, Time now) {
  if (hits_.contains(bin)) return;
  const auto held = std::ranges::find(held_, bin, &Held::bin);
  if (held == held_.end()) return held_.push_back({bin, effect, now});
  held->effect |= effect;
  held->since = now;
}

void PendingBins::flow(const Trace& causes, const Trace& results, Time now) {
  for (Held& held : held_) {
    if (held.effect.meets(causes)) {
      held.effect |= results;
      held.since = now;
    } else {
      held.effect -= results;
    }
  }
  std::erase_if(held_, [](const Held& held) { return held.effect == Trace{}; });
}

void PendingBins::compare(const Trace& places, Time until) {
  std::erase_if(held_, [&](const Held& held) {
    const bool seen = held.since <= until && held.effect.meets(places);
    if (seen) hits_.insert(held.bin);
    return seen;
  });
}

}  // namespace bl55
