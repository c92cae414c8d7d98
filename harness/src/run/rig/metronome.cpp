#include "run/rig/metronome.hpp"

#include <utility>

namespace bl55 {

Metronome::Metronome(Rig& rig, Driver& driver, Pacing pacing)
    : rig_(rig), driver_(driver), pacing_(pacing), clock_period_(rig[0].traits->clock.period()) {}

void Metronome::restart(Time now) {
  origin_ = now_ = now;
  origin_clock_ = rig_[0].clock;
  pending_ = {};
  unsettled_ = false;
}

void Metronome::follow(Time until, const Stride& stride) {
  // Two runs per device; those of a clone without the input are left empty.
  std::array<TickRun, 2 * max_devices> runs;
  const int count = 2 * rig_.size();
  for (int device = 0; device < rig_.size(); ++device) {
    const CloneTraits& traits = *rig_[device].traits;
    if (traits.has_tick) runs[2 * device] = stride.devices[device].main;
    if (traits.has_external_tick) runs[2 * device + 1] = stride.devices[device].external;
  }
  for (;;) {
    Time next = Time::max();
    for (int index = 0; index < count; ++index) {
      if (runs[index].count > 0) next = std::min(next, runs[index].first);
    }
    if (next == Time::max()) break;
    run_to(next);
    for (int index = 0; index < count; ++index) {
      TickRun& run = runs[index];
      if (run.count == 0 || run.first != next) continue;
      run = {run.count - 1, run.at(1), run.period};
      const bool external = index % 2 != 0;
      (external ? pending_[index / 2].external_ticks : pending_[index / 2].ticks) = 1;
      driver_.on_tick(index / 2, external);
    }
    on_wires();
  }
  run_to(until);
}

void Metronome::on_wires() {
  rig_.update_wires();
  unsettled_ = true;
  busy_until_ = rig_[0].clock + rig_.latency() + 1;
}

void Metronome::settle() {
  // One round for the clones to answer, and one for them to see each other's answers.
  for (int round = 0; round < 2 && (round == 0 || rig_.wires_moved()); ++round) {
    rig_.update_wires();
    run_clocks(rig_.latency() + 1);
  }
  unsettled_ = false;
}

Time Metronome::time_of(int device) const {
  if (pacing_ == Pacing::Fast) return now_;
  return origin_ + (rig_[device].clock - origin_clock_) * clock_period_;
}

void Metronome::run_to(Time time) {
  if (pacing_ == Pacing::Fast) {
    if (unsettled_) settle();
    now_ = time;
    return;
  }
  // An event lands on the first clock at or after its time.
  const std::int64_t target =
      origin_clock_ + (time - origin_ + clock_period_ - Time(1)) / clock_period_;
  while (rig_[0].clock < target) {
    // While a clone may be moving a shared wire, the others must see it on the next clock.
    const bool busy = rig_.size() > 1 && (rig_[0].clock < busy_until_ || !rig_[0].traits->has_tick);
    run_clocks(busy ? 1 : target - rig_[0].clock);
    if (rig_.size() > 1) rig_.update_wires();
  }
}

void Metronome::run_clocks(std::int64_t clocks) {
  for (int device = 0; device < rig_.size(); ++device) {
    abi::Burst burst = std::exchange(pending_[device], {});
    burst.clocks = clocks;
    driver_.run_device(device, burst);
  }
}

}  // namespace bl55
