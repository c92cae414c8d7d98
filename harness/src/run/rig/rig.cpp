#include "run/rig/rig.hpp"

#include <algorithm>

namespace bl55 {

static_assert(offsetof(abi::Outputs, pulls) == sizeof(Pins), "Rig::run compares them as bytes");

Rig::Rig(std::span<const std::shared_ptr<const Clone>> clones, std::span<const Device> devices,
         InitialState initial_state) {
  units_.reserve(devices.size());
  for (size_t device = 0; device < devices.size(); ++device) {
    Unit& unit = units_.emplace_back();
    unit.clone = clones[device];
    unit.traits = &unit.clone->traits();
    latency_ = std::max(latency_, unit.traits->latency);
    try {
      unit.instance = unit.clone->instantiate(
          {devices[device], initial_state, static_cast<std::uint32_t>(device + 1)});
    } catch (const CloneFault& fault) {
      fail(static_cast<int>(device), fault);
    }
    unit.outputs = &unit.instance->outputs();
  }
}

void Rig::power_on(Time recovery) {
  constexpr int reset_clocks = 16;
  const auto ignore = [](const Pins&, std::uint32_t) { return true; };
  const std::int64_t idle_clocks = recovery / units_[0].traits->clock.period();
  master_ = {};
  for (int device = 0; device < size(); ++device) {
    units_[device].inputs = {.reset = true};
    run(device, {.clocks = std::max(reset_clocks, latency_)}, ignore);
    units_[device].inputs = {};
    run(device, {.clocks = std::max<std::int64_t>(idle_clocks, latency_)}, ignore);
  }
}

bool Rig::sync_is_low() const {
  const auto pulls = [](const Unit& unit) { return (unit.pulls & abi::pulls_sync) != 0; };
  return sync_pulled_ || std::ranges::any_of(units_, pulls);
}

abi::Inputs Rig::inputs_for(int device) const {
  std::uint32_t pulls = sync_pulled_ ? abi::pulls_sync : 0;
  for (int other = 0; other < size(); ++other) {
    if (other != device) pulls |= units_[other].pulls;
  }
  // An inout that pulls hears itself. Two that hid each other's pull would make the wire flicker.
  if (units_[device].traits->sda_is_inout) pulls &= ~(units_[device].pulls & abi::pulls_sda);
  return {.scl = master_.scl && (pulls & abi::pulls_scl) == 0,
          .sda = master_.sda && (pulls & abi::pulls_sda) == 0,
          .sync = (pulls & abi::pulls_sync) == 0};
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

State Rig::probe(int device) {
  try {
    return units_[device].instance->probe();
  } catch (const CloneFault& fault) {
    fail(device, fault);
  }
}

void Rig::fail(int device, const CloneFault& fault) const {
  throw Failure{{.kind = Finding::Kind::Fault,
                 .signal = Finding::Signal::Simulation,
                 .expected = "to go on",
                 .actual = fault.what(),
                 .device = device,
                 .clock = units_[device].clock}};
}

void Rig::read_outputs(Unit& unit) {
  unit.pins.coms = unit.outputs->coms;
  std::ranges::copy(unit.outputs->segs, unit.pins.segs.begin());
  unit.pulls = unit.outputs->pulls;
}

}  // namespace bl55
