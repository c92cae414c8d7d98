#include "run/rig/checker.hpp"

#include <algorithm>

namespace bl55 {
namespace {

Rule rule_of(Register which, const Part& part) {
  const bool pcf = part.is_pcf();
  switch (which) {
    case Register::Pointer: return pcf ? Rule::PcfAdvance : Rule::BuFill;
    case Register::Subaddress: return Rule::PcfAdvance;
    case Register::Sleep:
    case Register::Asleep: return Rule::PcfSleep;
    case Register::InputBank:
    case Register::OutputBank: return Rule::PcfBank;
    case Register::Alternate:
    case Register::Blink: return pcf ? Rule::PcfBlink : Rule::BuBlink;
    case Register::PointerMsb: return Rule::BuPointerMsb;
    case Register::FrameRate: return Rule::BuFrame;
    case Register::FrameInversion: return Rule::DriveInversion;
    case Register::ExternalClock: return Rule::BuClock;
    case Register::Evr: return Rule::BuEvr;
    case Register::HalfBias: return pcf ? Rule::PcfCommands : Rule::DriveLevels;
    case Register::Power: return Rule::BuRegisters;
    default: return pcf ? Rule::PcfCommands : Rule::BuPriority;
  }
}

std::optional<Finding> first_difference(const Part& part, const State& expected,
                                        const State& actual, const Compared& compared) {
  for (int column = 0; column < part.segs; ++column) {
    const Masked rows{expected.ram[column], compared.ram[column]};
    // Bits that the part lacks must read as 0, or the probe is wrong.
    if (rows.mask == 0 ||
        (rows.matches(actual.ram[column]) && actual.ram[column] >> part.coms == 0)) {
      continue;
    }
    const int digits = actual.ram[column] > 15 ? 2 : part.coms / 4;
    return Finding{.signal = Finding::Signal::Memory,
                   .index = column,
                   .expected = hex_digits(rows, part.coms / 4),
                   .actual = hex_digits({actual.ram[column], 0xFF}, digits),
                   .rule = part.is_pcf() ? Rule::PcfFill : Rule::BuFill};
  }
  for (const Register which : compared.registers) {
    if (expected.registers[which] == actual.registers[which]) continue;
    return Finding{.signal = Finding::Signal::Register,
                   .index = static_cast<int>(which),
                   .expected = std::to_string(expected.registers[which]),
                   .actual = std::to_string(actual.registers[which]),
                   .rule = rule_of(which, part)};
  }
  return std::nullopt;
}

}  // namespace

Checker::Checker(Rig& rig, Comparison comparison, std::span<Monitor* const> monitors,
                 Totals& totals)
    : rig_(rig), totals_(totals), comparison_(comparison), monitors_(monitors) {
  if (monitors.empty()) return;
  std::vector<Instance*> instances;
  instances.reserve(rig.size());
  for (int device = 0; device < rig.size(); ++device)
    instances.push_back(rig[device].instance.get());
  for (Monitor* monitor : monitors) monitor->on_instances(instances);
}

void Checker::power_on(const Board& board, Time recovery) {
  rig_.power_on(recovery);
  half_slots_ = {};
  bus_.clear();
  for (int device = 0; device < rig_.size(); ++device) {
    bus_.emplace_back(rig_[device], comparison_);
    show_outputs(device, board.now());
    if (auto finding = bus_[device].on_change(0)) {
      finding->detail = "after the power-on reset";
      fail(device, *finding);
    }
  }
}

void Checker::check_probes(int device, const State& expected, const Knowledge* knowledge) {
  const CloneTraits& traits = *rig_[device].traits;
  if (!traits.probes_ram && traits.probed_registers.empty()) return;
  const Part& part = *traits.part;
  const State actual = rig_.probe(device);
  const int probed = (traits.probes_ram ? part.segs : 0) + traits.probed_registers.size();
  if (knowledge == nullptr && monitors_.empty() && actual.ram == expected.ram &&
      actual.registers == expected.registers) {
    totals_.probes += probed;
    return;
  }

  Compared compared{.kind = Compared::Kind::Probes, .device = device};
  compared.registers = traits.probed_registers;
  if (knowledge != nullptr) compared.registers = compared.registers & knowledge->registers();
  if (traits.probes_ram) compared.ram = knowledge != nullptr ? knowledge->ram() : full_ram(part);
  const auto known = max_segs - std::ranges::count(compared.ram, 0) + compared.registers.size();
  totals_.probes += known;
  totals_.unknown_probes += probed - known;
  for (Monitor* monitor : monitors_) monitor->on_probes(device, expected, actual);
  if (auto finding = first_difference(part, expected, actual, compared)) fail(device, *finding);
  tell(compared);
}

void Checker::count_reply(const Token& token) {
  if (!token.is_byte()) return;
  ++totals_.bytes;
  if (monitors_.empty()) return;
  for (int device = 0; device < rig_.size(); ++device) {
    tell({.kind = Compared::Kind::Reply, .device = device});
  }
}

bool Checker::count_half_slot(int device, const Scan& scan) {
  if (half_slots_[device] == scan.half_slots_started()) return false;
  half_slots_[device] = scan.half_slots_started();
  if (!monitors_.empty()) tell({.kind = Compared::Kind::HalfSlot, .device = device});
  if (scan.half_slot() != 0) return false;
  ++totals_.frames;
  return true;
}

void Checker::tell(const Compared& compared) const {
  for (Monitor* monitor : monitors_) monitor->on_compared(compared);
}

void Checker::show_outputs(int device, Time time) const {
  const Rig::Unit& unit = rig_[device];
  for (Monitor* monitor : monitors_) {
    monitor->on_outputs(device, time, unit.clock, unit.pins, unit.pulls);
  }
}

void Checker::fail(int device, Finding finding, Time time) const {
  finding.device = device;
  finding.clock = rig_[device].clock;
  finding.time = time;
  throw Failure{std::move(finding)};
}

}  // namespace bl55
