#include "run/rig/rig.hpp"

#include <algorithm>

namespace bl55 {

namespace {

constexpr int reset_clocks = 16;
constexpr Ticks most_ticks_heard = 3;

}  // namespace

static_assert(sizeof(abi::Outputs::segs) == sizeof(Pins::segs));

Rig::Rig(std::span<const std::shared_ptr<const Clone>> clones, std::span<const Device> devices,
         PowerUp power_up)
    : power_up_(power_up) {
  units_.reserve(devices.size());
  for (size_t device = 0; device < devices.size(); ++device) {
    Unit& unit = units_.emplace_back();
    unit.clone = clones[device];
    unit.traits = &unit.clone->traits();
    latency_ = std::max(latency_, unit.traits->latency);
    const int index = static_cast<int>(device);
    unit.instance = guarded(index, [&] {
      return unit.clone->instantiate(power_up.options(devices[device], index, 0));
    });
    unit.outputs = &unit.instance->outputs();
  }
}

void Rig::power_on(Time recovery) {
  const auto ignore = [](const Pins&, std::uint32_t) { return true; };
  const std::int64_t idle_clocks = recovery / units_[0].traits->clock.period();
  master_ = {};
  for (int device = 0; device < size(); ++device) {
    start_afresh(device);
    run(device, {.clocks = std::max(reset_clocks, latency_)}, ignore);
    units_[device].inputs = {};
    run(device, {.clocks = std::max<std::int64_t>(idle_clocks, latency_)}, ignore);
  }
  ++power_ons_;
}

Time Rig::power_on_in_time() {
  const Time length = reset_time(*units_[0].traits);
  const std::int64_t tick = units_[0].traits->part->oscillator.nominal.period().count();
  master_ = {};
  for (int device = 0; device < size(); ++device) {
    start_afresh(device);
    advance(device, {length.count(), {reset_clocks, tick / 4, tick}}, [](Time) {});
    units_[device].inputs = {};
  }
  ++power_ons_;
  return length;
}

void Rig::start_afresh(int device) {
  Unit& unit = units_[device];
  const InstanceOptions options = power_up_.options({}, device, power_ons_);
  if (power_ons_ > 0)
    guarded(device, [&] { unit.instance->power_up(options.initial_state, options.seed); });
  unit.inputs = {.reset = true};
}

void Rig::apply_wires() {
  for (int device = 0; device < size(); ++device) {
    guarded(device, [&] { units_[device].instance->apply(units_[device].inputs); });
  }
}

bool Rig::sync_is_low() const {
  const auto pulls = [](const Unit& unit) { return (unit.pulls & abi::pulls_sync) != 0; };
  return sync_pulled_ || std::ranges::any_of(units_, pulls);
}

void Rig::count_ticks(int device, Ticks ticks) {
  Unit& unit = units_[device];
  if (unit.stands_in) unit.ticks_with_sync = sync_is_low() ? unit.ticks_with_sync + ticks : 0;
}

abi::Inputs Rig::inputs_for(int device) const {
  std::uint32_t pulls = sync_pulled_ ? abi::pulls_sync : 0;
  for (int other = 0; other < size(); ++other) {
    if (other != device) pulls |= units_[other].pulls;
  }
  // An inout that pulls hears itself. Two that hid each other's pull would make the wire flicker.
  if (units_[device].traits->sda_is_inout) pulls &= ~(units_[device].pulls & abi::pulls_sda);
  return {
      .scl = master_.scl && (pulls & abi::pulls_scl) == 0,
      .sda = master_.sda && (pulls & abi::pulls_sda) == 0,
      .sync = (pulls & abi::pulls_sync) == 0 || units_[device].ticks_with_sync > most_ticks_heard};
}

bool Rig::wires_moved() const {
  for (int device = 0; device < size(); ++device) {
    if (units_[device].inputs != inputs_for(device)) return true;
  }
  return false;
}

void Rig::update_wires() {
  for (int device = 0; device < size(); ++device) units_[device].inputs = inputs_for(device);
}

void Rig::foresee(int device, std::span<const Instance::Move> moves) {
  guarded(device, [&] { units_[device].instance->foresee(moves); });
}

State Rig::probe(int device) {
  return guarded(device, [&] { return units_[device].instance->probe(); });
}

void Rig::fail(int device, const CloneFault& fault) const {
  throw Failure{{.kind = Finding::Kind::Fault,
                 .signal = Finding::Signal::Simulation,
                 .expected = "to go on",
                 .actual = fault.what(),
                 .device = device,
                 .clock = units_[device].clock}};
}

void Rig::read_outputs(Unit& unit, const abi::Outputs& outputs) {
  unit.pins.coms = outputs.coms;
  std::ranges::copy(outputs.segs, unit.pins.segs.begin());
  unit.pulls = outputs.pulls;
  if (unit.traits->gives_voltages) std::ranges::copy(outputs.voltages, unit.voltages.pins.begin());
}

Pulls Rig::Unit::pulls_as_seen() const {
  const auto pull = [&](std::uint32_t low, std::uint32_t high, std::uint32_t undefined) {
    return (pulls & undefined) != 0 ? Pull::Undefined
           : (pulls & high) != 0    ? Pull::High
           : (pulls & low) != 0     ? Pull::Low
                                    : Pull::Released;
  };
  const Pull sda = pull(abi::pulls_sda, abi::forces_sda_high, abi::sda_undefined);
  return {hides_sda() && sda == Pull::Released ? Pull::Unobserved : sda,
          pull(abi::pulls_scl, abi::forces_scl_high, abi::scl_undefined),
          pull(abi::pulls_sync, abi::forces_sync_high, abi::sync_undefined)};
}

Time reset_time(const CloneTraits& traits) {
  return std::max(reset_clocks * traits.part->oscillator.nominal.period(),
                  std::max(reset_clocks, traits.latency) * traits.clock.period());
}

}  // namespace bl55
