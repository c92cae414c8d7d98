#include "run/source/clocked_source.hpp"

namespace bl55 {
namespace {

// Back-to-back ticks run ahead of the pins by up to the latency. That is harmless only while it is
// less than a half-slot, and with one clock and nobody else on SYNC.
bool can_burst(const Rig& rig, const Vector& vector) {
  const Part& part = *rig[0].traits->part;
  const Ticks shortest = frame_ticks(part, {.low_power = 1}) / (Ticks{2} * part.coms);
  return rig.size() == 1 && rig.latency() + 2 < shortest &&
         !(part.has_clock_select() && vector.external_clock);
}

}  // namespace

ClockedSource::ClockedSource(Rig& rig, Sink& sink, const Vector& vector, Pacing pacing)
    : RigSource(rig, sink),
      pacing_(pacing),
      bursts_(pacing == Pacing::Fast && can_burst(rig, vector)),
      metronome_(rig, *this, pacing) {}

void ClockedSource::power_on(Time now, Time recovery) {
  now_ = now;
  // With real pacing, the time that the master waits brings these clocks.
  rig_.power_on(pacing_ == Pacing::Fast ? recovery : Time{});
  metronome_.restart(now);
  take_inputs({}, false);
  for (int device = 0; device < rig_.size(); ++device) report(device, now);
}

void ClockedSource::set_inputs(BusLines master, bool outside_sync) {
  take_inputs(master, outside_sync);
  metronome_.on_wires();
  if (pacing_ == Pacing::Real) rig_.apply_wires();
}

void ClockedSource::advance(Time until, const Stride& ticks) {
  if (bursts_) {
    run_ticks(ticks.devices[0].main);
  } else {
    metronome_.follow(until, ticks);
  }
  now_ = until;
}

void ClockedSource::settle() {
  if (pacing_ == Pacing::Real) return;
  if (!bursts_) return metronome_.settle();
  pause(now_);
  // The pause lets the pins catch up with the ticks, which they otherwise trail.
  sink_.on_timing_error(0, rig_.latency() * tick_period_);
}

void ClockedSource::run_device(int device, const abi::Burst& burst) {
  const Rig::Unit& unit = rig_[device];
  // A clock takes the inputs that came up to its start, so that is its time.
  const Time period = pacing_ == Pacing::Real ? unit.traits->clock.period() : Time{};
  const auto time = [&] {
    return metronome_.time_of(device) - period - (unit.clock_is_low ? period / 2 : Time{});
  };
  rig_.run(device, burst, [&](const Pins&, std::uint32_t) {
    report(device, time());
    return true;
  });
  rig_.count_ticks(device, burst.ticks);
  if (view_changed(device)) report(device, time());
}

void ClockedSource::run_ticks(const TickRun& ticks) {
  const Rig::Unit& unit = rig_[0];
  if (ticks.count > 0) tick_period_ = ticks.period;
  for (Ticks done = 0; done < ticks.count;) {
    const std::int64_t first_clock = unit.clock - done;
    bool moved = false;
    const Ticks left = ticks.count - done;
    done += rig_.run(0, {left, left}, [&](const Pins&, std::uint32_t) {
      const Time time = ticks.at(unit.clock - first_clock - 1);
      report(0, unit.clock_is_low ? time - ticks.period / 2 : time);
      moved = true;
      return false;
    });
    if (moved) pause(ticks.at(done - 1));
  }
}

void ClockedSource::pause(Time now) {
  rig_.run(0, {.clocks = rig_.latency()}, [&](const Pins&, std::uint32_t) {
    report(0, now);
    return true;
  });
  if (view_changed(0)) report(0, now);
}

}  // namespace bl55
