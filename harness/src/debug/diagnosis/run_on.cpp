#include "debug/diagnosis/run_on.hpp"

#include <algorithm>

namespace bl55 {
namespace {

// A very slow external clock must not make a report wait.
constexpr std::int64_t longest_burst = 1'000'000;

void tick_clone(const Rig::Unit& unit, bool external, const TickRun& ticks,
                const std::function<void(Time, const Pins&)>& moved) {
  const CloneTraits& traits = *unit.traits;
  abi::Inputs inputs = unit.inputs;
  inputs.sync = true;
  const Time length = ticks.count * ticks.period;
  const Time per_clock = traits.has_tick ? ticks.period : traits.clock.period();
  const std::int64_t clocks =
      std::min(longest_burst, length / per_clock + (traits.has_tick ? traits.latency : 0));
  for (std::int64_t done = 0; done < clocks;) {
    const Ticks left = std::max<Ticks>(ticks.count - done, 0);
    done += unit.instance->run(inputs, {clocks - done, external ? 0 : left, external ? left : 0});
    Pins pins{.coms = unit.outputs->coms};
    std::ranges::copy(unit.outputs->segs, pins.segs.begin());
    moved(ticks.first - ticks.period + std::min(length, done * per_clock), pins);
  }
}

}  // namespace

Time run_on(const Rig::Unit& unit, ModelAtRest model, Time clone_time,
            const std::function<void(Time, const Chip&)>& model_moved,
            const std::function<void(Time, const Pins&)>& clone_moved) {
  const Time period = model.tick_period;
  if (period == Time{}) return model.now;
  Chip& chip = model.chip;
  const bool external = chip.registers().external_clock != 0;
  const auto give = [&](Ticks count, Time from) {
    tick_clone(unit, external, {count, from + period, period}, clone_moved);
  };
  try {
    const Ticks behind = (model.now - clone_time + period - Time(1)) / period;
    const Ticks frame = frame_ticks(chip.part(), chip.registers());
    if (behind > 0) give(std::min(behind, frame), clone_time);
    // One tick more starts the frame after, and so ends the next one.
    for (Ticks left = chip.scan().ticks_left() + frame + 1; left > 0;) {
      const Ticks count = std::min(left, chip.scan().ticks_to_change(chip.state()));
      give(count, model.now);
      chip.advance(count);
      model.now += count * period;
      model_moved(model.now, chip);
      left -= count;
    }
  } catch (const CloneFault&) {
    return model.now;  // The first finding is the one to report.
  }
  return model.now;
}

}  // namespace bl55
