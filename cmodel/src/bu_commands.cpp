#include "command_tables.hpp"

namespace bl55 {
namespace {

using enum Register;

// bu.pointer-range, bu.register-select
void set_address(const Part& part, State& state, int address) {
  state.read_source = address == part.columns       ? ReadSource::FirstRegister
                      : address == part.columns + 1 ? ReadSource::SecondRegister
                                                    : ReadSource::Memory;
  if (state.read_source != ReadSource::Memory && part.commands == CommandSet::Bl55072a) return;
  state.registers.pointer = address < part.columns ? address : 0;
}

// bu.soft-reset
void soft_reset(const Part& part, State& state, Command /*command*/) {
  state.registers = reset_registers(part);
  state.read_source = ReadSource::Memory;
}

// ... ON OFF
void all_pixels(const Part& /*part*/, State& state, Command command) {
  state.registers.all_on = command.bit(1);
  state.registers.all_off = command.bit(0);
}

constexpr Opcode reset{CommandKind::SoftReset, "ICSET software reset", {}, soft_reset};
constexpr Opcode apctl{CommandKind::Apctl, "APCTL", {AllOn, AllOff}, all_pixels};

namespace bl55072a {

// 0 0 A4..A0 (bu.pointer-msb)
void address_set(const Part& part, State& state, Command command) {
  set_address(part, state, state.registers.pointer_msb << 5 | command.bits(4, 0));
}

// 0 1 FR1 FR0 DM SR1 SR0
void display_control(const Part& /*part*/, State& state, Command command) {
  state.registers.frame_rate = command.bits(4, 3);
  state.registers.frame_inversion = command.bit(2);
  state.registers.power = command.bits(1, 0);
}

// 1 0 x D B x x
void mode_set(const Part& /*part*/, State& state, Command command) {
  state.registers.display = command.bit(3);
  state.registers.half_bias = command.bit(2);
}

// 1 1 0 1 A5 0 O
void ic_set(const Part& /*part*/, State& state, Command command) {
  state.registers.pointer_msb = command.bit(2);
  state.registers.external_clock = command.bit(0);
}

// 1 1 1 0 K2 K1 K0
void blink_control(const Part& /*part*/, State& state, Command command) {
  state.registers.blink = command.bits(2, 0);
}

constexpr Opcode adset{CommandKind::Adset, "ADSET", {Pointer}, address_set};
constexpr Opcode disctl{
    CommandKind::Disctl, "DISCTL", {FrameRate, FrameInversion, Power}, display_control};
constexpr Opcode modeset{CommandKind::Modeset, "MODESET", {Display, HalfBias}, mode_set};
constexpr Opcode icset{CommandKind::Icset, "ICSET", {PointerMsb, ExternalClock}, ic_set};
constexpr Opcode blkctl{CommandKind::Blkctl, "BLKCTL", {Blink}, blink_control};

}  // namespace bl55072a

namespace bl55080 {

// 0 A5..A0
void address_set(const Part& part, State& state, Command command) {
  set_address(part, state, command.bits(5, 0));
}

// 1 0 E4..E0
void evr_set(const Part& /*part*/, State& state, Command command) {
  state.registers.evr = command.bits(4, 0);
}

// 1 1 0 FR1 FR0 SR1 SR0
void display_control(const Part& /*part*/, State& state, Command command) {
  state.registers.frame_rate = command.bits(3, 2);
  state.registers.power = command.bits(1, 0);
}

// 1 1 1 0 M 0 D
void ic_set(const Part& /*part*/, State& state, Command command) {
  state.registers.frame_inversion = command.bit(2);
  state.registers.display = command.bit(0);
}

constexpr Opcode adset{CommandKind::Adset, "ADSET", {Pointer}, address_set};
constexpr Opcode evrset{CommandKind::Evrset, "EVRSET", {Evr}, evr_set};
constexpr Opcode disctl{CommandKind::Disctl, "DISCTL", {FrameRate, Power}, display_control};
constexpr Opcode icset{CommandKind::Icset, "ICSET", {FrameInversion, Display}, ic_set};

}  // namespace bl55080
}  // namespace

const Opcode* decode_bl55072a(Command command) {
  using namespace bl55072a;
  if (command.bits(6, 5) == 0b00) return &adset;
  if (command.bits(6, 5) == 0b01) return &disctl;
  if (command.bits(6, 5) == 0b10) return &modeset;
  if (command.bits(6, 3) == 0b1101) return command.bit(1) != 0 ? &reset : &icset;
  if (command.bits(6, 3) == 0b1110) return &blkctl;
  return command.bits(6, 2) == 0b11111 ? &apctl : nullptr;
}

const Opcode* decode_bl55080(Command command) {
  using namespace bl55080;
  if (command.bit(6) == 0) return &adset;
  if (command.bits(6, 5) == 0b10) return &evrset;
  if (command.bits(6, 4) == 0b110) return &disctl;
  if (command.bits(6, 3) == 0b1110) return command.bit(1) != 0 ? &reset : &icset;
  return command.bits(6, 2) == 0b11110 ? &apctl : nullptr;
}

}  // namespace bl55
