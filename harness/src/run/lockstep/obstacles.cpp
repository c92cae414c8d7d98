#include "run/lockstep/obstacles.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace bl55 {
namespace {

struct Demands {
  bool sync_pulse = false;
  bool stall = false;
  Frequency fastest_bus = default_bus_speed;
};

Demands demands_of(const Vector& vector) {
  Demands demands{.fastest_bus = vector.bus.speed.value_or(default_bus_speed)};
  for_each_step(vector.steps, [&](const Step& step) {
    demands.sync_pulse |= std::holds_alternative<SyncPulseStep>(step.action);
    demands.stall |= std::holds_alternative<StallStep>(step.action);
    if (const auto* timing = std::get_if<TimingStep>(&step.action)) {
      demands.fastest_bus = std::max(demands.fastest_bus, timing->speed.value_or(Frequency{}));
    }
  });
  return demands;
}

const char* missing_port(const Vector& vector, const Device& device, const CloneTraits& traits,
                         const Demands& demands, bool exact) {
  const Part& part = *device.part;
  const auto cascadable = [](const Device& other) { return other.part->cascadable; };
  const bool needs_sync =
      part.cascadable && exact && std::ranges::count_if(vector.devices, cascadable) > 1;
  if (device.sa0 && !traits.has_sa0) return "sa0_i";
  if (device.subaddress != 0 && !traits.has_subaddress) return "subaddress_i";
  if (part.cascadable && (demands.sync_pulse || needs_sync) && !traits.hears_sync) return "sync_ni";
  if (needs_sync && !traits.pulls_sync) return "sync_pull_o";
  if (demands.stall && !traits.takes_ticks()) return "tick_i";
  if (exact && part.has_clock_select() && vector.external_clock && !traits.has_external_tick) {
    return "ext_tick_i";
  }
  return nullptr;
}

// Exact must tell one tick's effect from the next's; portable only needs a clock for each tick.
bool ticks_fit(const Vector& vector, const Part& part, const CloneTraits& traits, bool exact) {
  Frequency fastest = traits.has_tick ? part.oscillator.nominal : Frequency{};
  const bool takes_external = part.cascadable ? traits.has_tick : traits.has_external_tick;
  if (takes_external) fastest = std::max(fastest, vector.external_clock.value_or(Frequency{}));
  return fastest.hertz * (exact ? traits.latency + 2 : 1) <= traits.clock.hertz;
}

}  // namespace

std::optional<std::string> find_obstacle(const Vector& vector, const Setup& setup,
                                         std::span<const std::shared_ptr<const Clone>> clones,
                                         Pacing pacing) {
  const bool exact = setup.comparison == Comparison::Exact;
  if (setup.clone) {
    const CloneTraits& traits = setup.clone->traits();
    if (exact && (!traits.has_tick || traits.timed || traits.analog_pins)) {
      throw InputError(traits.file, {},
                       "exact compares at every tick, so it needs a clone with clk_i, tick_i and "
                       "digital levels; use "
                       "--compare portable");
    }
    if (exact && traits.has_four_states()) {
      throw InputError(
          traits.file, {},
          "exact has no place for an X; use --compare portable, or --simulator verilator");
    }
    if (std::ranges::find(clones, setup.clone) == clones.end()) {
      return fmt::format("it has no {}", traits.part->name);
    }
  }
  const Demands demands = demands_of(vector);
  if (pacing == Pacing::Real && exact && demands.fastest_bus > Frequency{400e3}) {
    return "no rule covers a bus above 400 kHz, so it runs only with fast pacing";
  }
  const CloneTraits& first = clones.front()->traits();
  for (size_t index = 0; index < clones.size(); ++index) {
    const CloneTraits& traits = clones[index]->traits();
    const Device& device = vector.devices[index];
    if (const char* port = missing_port(vector, device, traits, demands, exact)) {
      return fmt::format("the clone has no {}", port);
    }
    if (pacing == Pacing::Fast) continue;
    if (traits.has_tick != first.has_tick || traits.timed != first.timed ||
        traits.clock != first.clock) {
      return "the clone cannot share its clocks with our RTL for the other parts";
    }
    if (!ticks_fit(vector, *device.part, traits, exact)) {
      return "with real pacing its ticks come too fast for the clone's clock and latency";
    }
  }
  return std::nullopt;
}

}  // namespace bl55
