#include "bl55/model/knowledge.hpp"
#include "bl55/model/memory_access.hpp"

namespace bl55 {
namespace {

using enum Rule;
using Kind = BusEvent::Kind;

RuleSet when(bool condition, RuleSet rules) { return condition ? rules : RuleSet{}; }

RuleSet behind_adset(const Part& part, const State& before, Command command) {
  const bool msb = before.registers.pointer_msb != 0;
  const int address = command.bits(5, 0) | (msb ? 32 : 0);
  return when(msb, {BuPointerMsb}) | when(address > part.columns + 1, {BuPointerRange}) |
         when(address == part.columns || address == part.columns + 1, {BuRegisterSelect});
}

RuleSet behind_command(const Part& part, const State& before, Command command) {
  const Registers& registers = before.registers;
  switch (decode(part, command).kind) {
    case CommandKind::Undefined: return {BusUndefined};
    case CommandKind::LoadPointer:
      return when(command.bits(5, 0) >= part.columns, {PcfPointerRange});
    case CommandKind::Sleep: return when(command.bit(2) != 0, {PcfSleep});
    case CommandKind::BankSelect:
      return when(command.bits(1, 0) != 0, {registers.mux > 2 ? PcfBankKept : PcfBank});
    case CommandKind::Adset: return behind_adset(part, before, command);
    case CommandKind::SoftReset: return {BuSoftReset};
    case CommandKind::Evrset: return {BuEvr};
    default: return {};
  }
}

RuleSet behind_pcf_data(const Device& device, const State& before, std::uint8_t byte) {
  State after = before;
  const bool acknowledged = store_data(device, after, byte, 8).acknowledged;
  const bool wraps = after.registers.subaddress != before.registers.subaddress;
  return RuleSet{PcfFill} | when(wraps || !acknowledged, {PcfAdvance, PcfDataAck}) |
         when(wraps && after.registers.subaddress == 0, {PcfSubaddressWrap}) |
         when(before.registers.input_bank != 0 && before.registers.mux <= 2, {PcfBank});
}

}  // namespace

RuleSet rules_behind(const Device& device, const State& before, const BusEvent& event) {
  const Part& part = *device.part;
  switch (event.kind) {
    case Kind::None: return {};
    case Kind::Start:
    case Kind::Stop: {
      const bool has_nibbles = part.commands == CommandSet::Bl55072a;
      return when(event.cut_bits > 0, {BusAbort}) |
             when(has_nibbles && event.cut_phase == Phase::Data && event.cut_bits >= 4,
                  {BuNibble}) |
             when(before.registers.sleep != 0, {PcfSleep, PcfSleepDetail}) |
             when(before.registers.pointer_msb != 0, {BuPointerMsbLife});
    }
    case Kind::Address:
      if (event.byte == device.write_address()) return {BusCommandAck};
      if (event.byte != device.read_address()) return {BusForeign};
      return {part.is_pcf() ? PcfWriteOnly : BuRead};
    case Kind::Command:
      return RuleSet{BusFrame, BusCommandAck} | behind_command(part, before, {event.byte}) |
             when(part.is_pcf(), {PcfCommands}) |
             when(before.registers.asleep != 0, {PcfSleep, PcfSleepDetail});
    case Kind::Nibble:
    case Kind::Data:
      return part.is_pcf() ? behind_pcf_data(device, before, event.byte) : RuleSet{BuFill};
    case Kind::Read:
      return RuleSet{BuRead, BuReadDetail} |
             when(before.read_source != ReadSource::Memory, {BuRegisterSelect, BuRegisters});
  }
  return {};
}

}  // namespace bl55
