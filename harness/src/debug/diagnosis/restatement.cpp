#include "debug/diagnosis/restatement.hpp"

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
std::optional<Restatement> keyed_restatement(const Chip& chip, Register which, Register key,
                                             int value) {
  const State& state = chip.state();
  State keyed = state;
  keyed.registers[key] = value;
  const auto there = opcode_between(chip.part(), key, state, keyed);
  const auto again = opcode_between(chip.part(), which, keyed, keyed);
  const auto back = opcode_between(chip.part(), key, keyed, state);
  if (!there || !again || !back) return std::nullopt;
  return Restatement{decode(chip.part(), {*again}).sets, {*there, *again, *back}};
}

}  // namespace

std::vector<Restatement> restatements_after(const Transcript::Item& item) {
  using enum Register;
  const Chip& chip = item.chip;
  const Part& part = chip.part();
  const Registers& registers = chip.registers();
  if (registers.asleep != 0) return {};
  const RegisterSet known = item.known | RegisterSet{LowPower, PointerMsb};
  RegisterSet left = registers_of(part);
  if (!part.documents_banks || registers.mux > 2) left -= {InputBank, OutputBank};

  std::vector<Restatement> plain;
  std::vector<Restatement> keyed;
  const auto add = [&](std::vector<Restatement>& list,
                       const std::optional<Restatement>& restatement) {
    if (!restatement || !known.contains(restatement->sets)) return;
    list.push_back(*restatement);
    left -= restatement->sets;
  };
  // BL55072A's ADSET needs the pointer's top bit.
  const bool low =
      item.known.contains(PointerMsb) && registers.pointer_msb == 0 && registers.pointer < 32;
  if (left.contains(PointerMsb) && !low) {
    add(keyed, keyed_restatement(chip, Pointer, PointerMsb, registers.pointer / 32));
    left.erase(Pointer);
  }
  const int own = chip.device().subaddress;
  for (const Register which : RegisterSet(left)) {
    const auto opcode = opcode_between(part, which, chip.state(), chip.state());
    if (!opcode || !left.contains(which)) continue;
    add(plain, Restatement{decode(part, {*opcode}).sets, {*opcode}});
    // A clone may obey only while it is the selected chip.
    if (registers.subaddress != own && which != Subaddress && known.contains(Subaddress)) {
      add(keyed, keyed_restatement(chip, which, Subaddress, own));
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
