#include "debug/diagnosis/remedies.hpp"

#include "bl55/model/command.hpp"

namespace bl55 {
namespace {

/// The first opcode that sets `which`, and takes the chip from one state to the other.
std::optional<std::uint8_t> opcode_between(const Part& part, Register which, const State& from,
                                           const State& to) {
  for (std::uint8_t opcode = 0; opcode < 0x80; ++opcode) {
    const Opcode& row = decode(part, {opcode});
    State after = from;
    row.execute(part, after, {opcode});
    if (row.sets.contains(which) && after == to) return opcode;
  }
  return std::nullopt;
}

/// Sets `which` again. For that command alone, register `key` is given `value`.
std::optional<Remedy> keyed_remedy(const Chip& chip, Register which, Register key, int value) {
  const State& state = chip.state();
  State keyed = state;
  keyed.registers[key] = value;
  const auto there = opcode_between(chip.part(), key, state, keyed);
  const auto again = opcode_between(chip.part(), which, keyed, keyed);
  const auto back = opcode_between(chip.part(), key, keyed, state);
  if (!there || !again || !back) return std::nullopt;
  return Remedy{decode(chip.part(), {*again}).sets, {*there, *again, *back}};
}

}  // namespace

std::vector<Remedy> remedies_after(const Transcript::Item& item) {
  using enum Register;
  const Chip& chip = item.chip;
  const Part& part = chip.part();
  const Registers& registers = chip.registers();
  if (registers.asleep != 0) return {};
  const RegisterSet known = item.known | RegisterSet{LowPower, PointerMsb};
  RegisterSet left = registers_of(part);
  if (!part.documents_banks || registers.mux > 2) left -= {InputBank, OutputBank};

  std::vector<Remedy> plain;
  std::vector<Remedy> keyed;
  const auto add = [&](std::vector<Remedy>& list, const std::optional<Remedy>& remedy) {
    if (!remedy || !known.contains(remedy->sets)) return;
    list.push_back(*remedy);
    left -= remedy->sets;
  };
  // BL55072A's ADSET needs the pointer's top bit.
  const bool low =
      item.known.contains(PointerMsb) && registers.pointer_msb == 0 && registers.pointer < 32;
  if (left.contains(PointerMsb) && !low) {
    add(keyed, keyed_remedy(chip, Pointer, PointerMsb, registers.pointer / 32));
    left.erase(Pointer);
  }
  const int own = chip.device().subaddress;
  for (const Register which : RegisterSet(left)) {
    const auto opcode = opcode_between(part, which, chip.state(), chip.state());
    if (!opcode || !left.contains(which)) continue;
    add(plain, Remedy{decode(part, {*opcode}).sets, {*opcode}});
    // A clone may obey only while it is the selected chip.
    if (registers.subaddress != own && which != Subaddress && known.contains(Subaddress)) {
      add(keyed, keyed_remedy(chip, which, Subaddress, own));
    }
  }
  plain.insert(plain.end(), keyed.begin(), keyed.end());
  return plain;
}

std::uint8_t display_on(const Chip& chip) {
  State on = chip.state();
  on.registers.display = 1;
  return opcode_between(chip.part(), Register::Display, chip.state(), on).value_or(0);
}

}  // namespace bl55
