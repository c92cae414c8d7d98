#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "bl55/model/enum_set.hpp"
#include "bl55/model/part.hpp"

namespace bl55 {

/// The rules of docs/chips.md.
enum class Rule : std::uint8_t {
  // clang-format off
  BusFrame, BusBit, BusCommit, BusAbort, BusForeign, BusCommandAck, BusUndefined, BusSpike, BusHold,
  BusSpeed, BusStretch, RamPowerOn,
  PcfReset, PcfWriteOnly, PcfCommands, PcfFill, PcfBank, PcfBankKept, PcfAdvance, PcfSubaddressWrap,
  PcfDataAck, PcfPointerRange, PcfSleep, PcfSleepDetail, PcfFrame, PcfBlink, PcfBlinkPhase,
  PcfSpareCom, PcfOff, PcfSync, PcfSyncDetail, PcfCascade,
  BuReset, BuSoftReset, BuFill, BuNibble, BuPointerRange, BuPointerMsb, BuPointerMsbLife,
  BuRegisterSelect, BuRead, BuReadDetail, BuRegisters, BuFrame, BuClock, BuPriority, BuBlink,
  BuBlinkPhase, BuStartStop, BuEvr,
  DriveLevels, DriveInversion, DriveOrder, DriveLatch, DriveOff, DriveWrite, DriveDefined,
  BusOpenDrain,
  // clang-format on
};
inline constexpr int rule_count = static_cast<int>(Rule::BusOpenDrain) + 1;
using RuleSet = EnumSet<Rule>;

enum class Grade : char {
  Belling = 'B',   ///< In a Belling datasheet for the part.
  Relative = 'R',  ///< Stated for a close relative, or shown by firmware.
  Choice = 'C',    ///< Ours; a clone may differ.
};

[[nodiscard]] RuleSet all_rules();
[[nodiscard]] RuleSet rules_of(const Part& part);
[[nodiscard]] std::string_view name_of(Rule rule);
/// One line for reports.
[[nodiscard]] std::string_view summary_of(Rule rule);
/// The grade of the rule's main clause.
[[nodiscard]] Grade grade_of(Rule rule);
/// The same, lowered where the part's own datasheet is silent.
[[nodiscard]] Grade grade_of(Rule rule, const Part& part);
/// Ignores letter case.
[[nodiscard]] std::optional<Rule> find_rule(std::string_view name);

}  // namespace bl55
