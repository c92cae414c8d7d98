#include "judge/state_check.hpp"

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

}  // namespace

std::optional<Finding> first_difference(const Part& part, const State& expected,
                                        const State& actual, const Compared& compared,
                                        const State* undefined) {
  for (int column = 0; column < part.segs; ++column) {
    const Masked rows{expected.ram[column], compared.ram[column]};
    const bool is_x = undefined != nullptr && (undefined->ram[column] & rows.mask) != 0;
    // Bits that the part lacks must read as 0, or the probe is wrong.
    if (rows.mask == 0 ||
        (!is_x && rows.matches(actual.ram[column]) && actual.ram[column] >> part.coms == 0)) {
      continue;
    }
    const int digits = actual.ram[column] > 15 ? 2 : part.coms / 4;
    return Finding{.signal = Finding::Signal::Memory,
                   .index = column,
                   .expected = hex_digits(rows, part.coms / 4),
                   .actual = is_x ? "X" : hex_digits({actual.ram[column], 0xFF}, digits),
                   .rule = part.is_pcf() ? Rule::PcfFill : Rule::BuFill};
  }
  for (const Register which : compared.registers) {
    const bool is_x = undefined != nullptr && undefined->registers[which] != 0;
    if (!is_x && expected.registers[which] == actual.registers[which]) continue;
    return Finding{.signal = Finding::Signal::Register,
                   .index = static_cast<int>(which),
                   .expected = std::to_string(expected.registers[which]),
                   .actual = is_x ? "X" : std::to_string(actual.registers[which]),
                   .rule = rule_of(which, part)};
  }
  return std::nullopt;
}

int probed_values(const Compared& compared) {
  return max_segs - static_cast<int>(std::ranges::count(compared.ram, 0)) +
         compared.registers.size();
}

}  // namespace bl55
