#include "command_tables.hpp"

namespace bl55 {
namespace {

// 0 P5..P0 (pcf.pointer-range)
void load_pointer(const Part& part, State& state, Command command) {
  const std::uint8_t column = command.bits(5, 0);
  state.registers.pointer = column < part.columns ? column : 0;
}

// 1 0 LP E B M1 M0
void mode_set(const Part& /*part*/, State& state, Command command) {
  state.registers.low_power = command.bit(4);
  state.registers.display = command.bit(3);
  state.registers.half_bias = command.bit(2);
  state.registers.mux = command.bits(1, 0) == 0 ? 4 : command.bits(1, 0);
}

// 1 1 0 0 A2 A1 A0
void device_select(const Part& /*part*/, State& state, Command command) {
  state.registers.subaddress = command.bits(2, 0);
}

// 1 1 0 1 S x x
void set_sleep(const Part& /*part*/, State& state, Command command) {
  state.registers.sleep = command.bit(2);
}

// 1 1 1 0 A BF1 BF0
void set_blink(const Part& /*part*/, State& state, Command command) {
  state.registers.alternate = command.bit(2);
  state.registers.blink = command.bits(1, 0);
}

// 1 1 1 1 0 I O (pcf.bank-kept)
void bank_select(const Part& /*part*/, State& state, Command command) {
  state.registers.input_bank = command.bit(1);
  state.registers.output_bank = command.bit(0);
}

using enum Register;
constexpr Opcode pointer{CommandKind::LoadPointer, "load data pointer", {Pointer}, load_pointer};
constexpr Opcode mode{
    CommandKind::ModeSet, "mode set", {LowPower, Display, HalfBias, Mux}, mode_set};
constexpr Opcode device{CommandKind::DeviceSelect, "device select", {Subaddress}, device_select};
constexpr Opcode sleep{CommandKind::Sleep, "sleep", {Sleep}, set_sleep};
constexpr Opcode blink{CommandKind::Blink, "blink", {Alternate, Blink}, set_blink};
constexpr Opcode bank{CommandKind::BankSelect, "bank select", {InputBank, OutputBank}, bank_select};

}  // namespace

const Opcode* decode_pcf(const Part& part, Command command) {
  if (command.bit(6) == 0) return command.bits(5, 0) >> part.pointer_bits == 0 ? &pointer : nullptr;
  if (command.bit(5) == 0) return &mode;
  switch (command.bits(4, 3)) {
    case 0b00: return command.bits(2, 0) >> part.device_select_bits == 0 ? &device : nullptr;
    case 0b01: return part.has_sleep ? &sleep : nullptr;
    case 0b10: return &blink;
    default: return command.bit(2) == 0 ? &bank : nullptr;
  }
}

}  // namespace bl55
