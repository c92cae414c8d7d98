#include "run/exact/checker.hpp"

#include <fmt/core.h>

#include "judge/state_check.hpp"

namespace bl55 {

void Checker::power_on(const Board& board) {
  rig_.power_on({});
  half_slots_ = {};
  bus_.assign(rig_.size(), {});
  for (int device = 0; device < rig_.size(); ++device) {
    monitors_.show_outputs(device, board.now());
    take_pulls(device);
    if (bus_[device].check.agrees()) continue;
    Finding finding = bus_[device].check.disagreement();
    finding.detail = "after the power-on reset";
    fail(device, finding);
  }
}

void Checker::expect_bus(const Board& board, int device) {
  Bus& bus = bus_[device];
  if (std::exchange(bus.scl, board.master().scl) && !bus.scl) {
    bus.deadline = rig_[device].clock + rig_[device].traits->latency;
  }
  bus.check.on_edge(board.chip(device), board.event(device), board.master(), true);
}

void Checker::take_pulls(int device) {
  bus_[device].hidden = rig_[device].hides_sda();
  bus_[device].check.on_pulls(rig_[device].pulls_as_seen());
}

void Checker::on_pulls(int device, Time time) {
  const Rig::Unit& unit = rig_[device];
  Bus& bus = bus_[device];
  const bool late =
      bus.check.is_lagging() && unit.clock > bus.deadline && !unit.traits->sda_is_inout;
  take_pulls(device);
  if (!bus.check.agrees()) fail(device, bus.check.disagreement(), time);
  if (!late) return;
  Finding finding =
      bus.check.wrong_sda((unit.pulls & abi::pulls_sda) != 0 ? Pull::Released : Pull::Low);
  finding.detail += fmt::format(", until {} clocks past the latency", unit.clock - bus.deadline);
  fail(device, finding, time);
}

void Checker::check_probes(int device, const State& expected) {
  if (!rig_[device].has_probes()) return;
  const CloneTraits& traits = *rig_[device].traits;
  const Part& part = *traits.part;
  const State actual = rig_.probe(device);
  totals_.probes += (traits.probes_ram ? part.segs : 0) + traits.probed_registers.size();
  if (monitors_.empty() && actual.ram == expected.ram && actual.registers == expected.registers)
    return;
  const Compared compared{.kind = Compared::Kind::Probes,
                          .device = device,
                          .ram = traits.probes_ram ? full_ram(part) : Ram{},
                          .registers = traits.probed_registers};
  monitors_.tell(&Monitor::on_probes, device, expected, actual);
  if (auto finding = first_difference(part, expected, actual, compared)) fail(device, *finding);
  monitors_.tell(&Monitor::on_compared, compared);
}

void Checker::count_reply(const Token& token) {
  if (!token.is_byte()) return;
  ++totals_.bytes;
  for (int device = 0; device < rig_.size() && !monitors_.empty(); ++device) {
    monitors_.tell(&Monitor::on_compared,
                   Compared{.kind = Compared::Kind::Reply, .device = device});
  }
}

bool Checker::count_half_slot(int device, const Scan& scan) {
  if (half_slots_[device] == scan.half_slots_started()) return false;
  half_slots_[device] = scan.half_slots_started();
  if (!monitors_.empty()) {
    monitors_.tell(&Monitor::on_compared,
                   Compared{.kind = Compared::Kind::HalfSlot, .device = device});
  }
  if (scan.half_slot() != 0) return false;
  ++totals_.frames;
  return true;
}

void Checker::fail(int device, Finding finding, Time time) const {
  finding.device = device;
  finding.clock = rig_[device].clock;
  finding.time = time;
  throw Failure{std::move(finding)};
}

}  // namespace bl55
