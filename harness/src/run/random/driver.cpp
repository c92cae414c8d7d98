#include "run/random/driver.hpp"

#include <algorithm>

namespace bl55 {
namespace {

constexpr int opcode_count = 128;

template <class Wanted>
std::vector<std::uint8_t> opcodes_where(Wanted&& wanted) {
  std::vector<std::uint8_t> opcodes;
  for (std::uint8_t opcode = 0; opcode < opcode_count; ++opcode) {
    if (wanted(opcode)) opcodes.push_back(opcode);
  }
  return opcodes;
}

std::vector<CommandKind> command_kinds(const Part& part, EnumSet<CommandKind> left_out) {
  EnumSet<CommandKind> present;
  for (std::uint8_t opcode = 0; opcode < opcode_count; ++opcode) {
    present.insert(decode(part, {opcode}).kind);
  }
  std::vector<CommandKind> kinds;
  for (const CommandKind kind : present - left_out) kinds.push_back(kind);
  return kinds;
}

RegisterSet named_in(const Settings& settings) {
  RegisterSet named;
  for (const auto& [which, value] : settings) named.insert(which);
  return named;
}

}  // namespace

void Driver::free_bus() {
  const auto stuck = [&] { return script_.sda_held() || (careful_ && !script_.knowledge().sda()); };
  // A chip lets go within a byte and an ACK slot.
  for (int clocks = 0; clocks < 10 && stuck(); ++clocks) script_.bits(0xFF, 0, 1);
}

void Driver::open() {
  if (chip().phase() == Phase::Command && chip().bits() == 0) return;
  free_bus();
  script_.start();
  script_.write(chip().device().write_address());
}

void Driver::close() {
  free_bus();
  if (!script_.board().master().scl || !script_.board().wire().sda) script_.stop();
}

void Driver::command(std::uint8_t opcode, bool another_follows) {
  open();
  script_.write(script_.supported(part(), opcode) | (another_follows ? 0x80 : 0));
}

Registers Driver::effect_of(std::uint8_t opcode) const {
  State state = chip().state();
  decode(part(), {opcode}).execute(part(), state, {opcode});
  return state.registers;
}

// A setting that nobody asked for should not hide the display, or stop it.
bool Driver::is_usual(Register which, int value, const Settings& asked) const {
  if (named_in(asked).contains(which)) {
    return std::ranges::find(asked, std::pair(which, value)) != asked.end();
  }
  if (which == Display) return value == 1;
  if (which == ExternalClock) return value == registers().external_clock;
  if (which == AllOn || which == AllOff || which == PointerMsb) return value == 0;
  return true;
}

void Driver::configure(const Settings& settings) {
  RegisterSet left = named_in(settings) & registers_of(part());
  for (const auto& setting : settings) {
    if (!left.contains(setting.first)) continue;
    const std::vector<std::uint8_t> opcodes = opcodes_where([&](std::uint8_t opcode) {
      const Opcode& row = decode(part(), {opcode});
      if (row.kind == CommandKind::SoftReset || !row.sets.contains(setting.first)) return false;
      const Registers after = effect_of(opcode);
      bool usual = true;
      for (const Register which : row.sets) usual &= is_usual(which, after[which], settings);
      return usual;
    });
    if (opcodes.empty()) continue;
    const std::uint8_t opcode = dice_.pick(opcodes);
    left -= decode(part(), {opcode}).sets;
    const bool undocumented = !part().documents_banks && !left.contains(InputBank) &&
                              decode(part(), {opcode}).kind == CommandKind::BankSelect;
    if (!careful_ || !undocumented) command(opcode);
  }
}

bool Driver::send(CommandKind kind, const std::function<bool(const Registers&)>& suits,
                  bool another_follows) {
  const std::vector<std::uint8_t> opcodes = opcodes_where([&](std::uint8_t opcode) {
    return decode(part(), {opcode}).kind == kind && script_.supported(part(), opcode) == opcode &&
           suits(effect_of(opcode));
  });
  if (!opcodes.empty()) command(dice_.pick(opcodes), another_follows);
  return !opcodes.empty();
}

bool Driver::repeat(CommandKind kind, bool another_follows) {
  return send(
      kind, [&](const Registers& after) { return after == registers(); }, another_follows);
}

void Driver::address(int column, bool another_follows) {
  if (!has(PointerMsb)) return command(column, another_follows);
  const int msb = column / 32;
  open();
  if (registers().pointer_msb != msb || (careful_ && !known().registers().contains(PointerMsb))) {
    configure({{PointerMsb, msb}});
  }
  command(column % 32, another_follows);
}

void Driver::begin_data(int column) {
  const int own = chip().device().subaddress;
  const bool doubtful = careful_ && !known().registers().contains(Subaddress);
  if (registers().subaddress != own || doubtful) configure({{Subaddress, own}});
  address(column, false);
}

bool Driver::begin_known_data(int column) {
  begin_data(column);
  return known().registers().contains(Pointer) && registers().pointer == column;
}

std::uint8_t Driver::any_data() {
  if (!dice_.one_in(6)) return dice_.byte();
  const int one = 1 << dice_.below(8);
  return dice_.pick({0x00, 0xFF, one, 0xFF ^ one, int{chip().device().write_address()}});
}

void Driver::data(int count) {
  for (; count > 0; --count) script_.write((any_data() & drawn_bits_) ^ inverted_bits_);
}

int Driver::stride() const {
  const int rows = active_coms(part(), registers());
  return (8 + rows - 1) / rows;
}

void Driver::fill() {
  fill_rows_in_use();
  constexpr std::uint8_t mode_set_to_mux_4 = 0x48;
  if (!part().is_pcf() || effect_of(script_.supported(part(), mode_set_to_mux_4)).mux > 2) return;
  const Registers before = registers();
  configure({{InputBank, 1 - before.input_bank}, {OutputBank, before.output_bank}});
  if (registers().input_bank == before.input_bank) return;
  fill_rows_in_use();
  configure({{InputBank, before.input_bank}, {OutputBank, before.output_bank}});
}

void Driver::fill_rows_in_use() {
  const auto pass = [&](int first) {
    begin_data(first);
    const int spare = careful_ && part().is_pcf() ? 0 : stride() - 1;
    data((part().segs - first + spare) / stride());
  };
  pass(0);
  // With `mux` 3, every third column is still without its last row.
  if (registers().mux == 3) {
    const int first = dice_.between(1, 2);
    pass(first);
  }
  // The last columns, without running past the last pin.
  if (careful_ && part().is_pcf() && part().segs % stride() != 0) pass(part().segs - stride());
}

void Driver::read(int count, bool ends_with_nack) {
  free_bus();
  script_.start();
  script_.write(chip().device().read_address());
  for (; count > 0; --count) {
    script_.add({.kind = count == 1 && ends_with_nack ? Token::Kind::ReadLast : Token::Kind::Read});
  }
}

void Driver::read_registers() {
  for (int index = 0; index < 2 && !part().is_pcf(); ++index) {
    address(part().columns + index, true);
    read(1);
  }
}

bool Driver::can_read_registers() const {
  constexpr RuleSet needed{Rule::BuRead, Rule::BuRegisters, Rule::BuRegisterSelect,
                           Rule::BuPointerMsb};
  return !part().is_pcf() && grade_of(Rule::BuRegisters, part()) != Grade::Choice &&
         (script_.waived() & needed).empty();
}

void Driver::sleep_and_wake() {
  if (script_.waived().contains(Rule::PcfSleep)) return;
  configure({{Sleep, 1}});
  close();
  define_registers();
  configure({{Mux, 4}, {LowPower, 0}});
  fill();
}

void Driver::define_registers() {
  // The first command may only wake the chip.
  for (int tries = 0; tries < 2 && has(Sleep); ++tries) {
    if (registers().sleep != 0 || !known().registers().contains(Sleep)) configure({{Sleep, 0}});
  }
  const RegisterSet unknown = registers_of(part()) - known().registers() -
                              RegisterSet{Pointer, Subaddress, PointerMsb, Asleep};
  const bool banks_unknown = unknown.contains(InputBank) || unknown.contains(OutputBank);
  if (banks_unknown && part().documents_banks) configure({{Mux, dice_.between(1, 2)}});
  Settings settings;
  for (const Register which : unknown - (banks_unknown ? known().registers() : RegisterSet{})) {
    const bool stays_off = which == Blink || which == AllOn || which == AllOff ||
                           (which == ExternalClock && !script_.board().external_clock());
    if (which == Display || stays_off) {
      settings.emplace_back(which, stays_off ? 0 : 1);
    } else {
      const int lowest = which == Mux ? 1 : 0;
      settings.emplace_back(which, dice_.between(lowest, which == Mux ? 4 : 1));
    }
  }
  configure(settings);
}

bool Driver::picture_known() const {
  const int rows = active_coms(part(), registers());
  const int first = part().is_pcf() ? first_row(rows, registers().output_bank) : 0;
  const int shown = ((1 << rows) - 1) << first;
  const auto is_known = [&](std::uint8_t column) { return (column & shown) == shown; };
  return std::count_if(known().ram().begin(), known().ram().end(), is_known) + 1 >= part().segs;
}

bool Driver::is_promised(std::uint8_t opcode) const {
  const Registers after = effect_of(opcode);
  switch (decode(part(), {opcode}).kind) {
    case CommandKind::Undefined: return false;
    case CommandKind::LoadPointer: return opcode < part().segs;
    case CommandKind::DeviceSelect: return part().cascadable || after.subaddress == 0;
    case CommandKind::Sleep: return after.sleep == 0;
    case CommandKind::BankSelect: return part().documents_banks && after.mux <= 2;
    case CommandKind::Icset: return after.external_clock == 0 || script_.board().external_clock();
    // Judging a blink takes two whole periods, so it is left to a scene of its own.
    case CommandKind::Blink:
    case CommandKind::Blkctl: return after.blink == 0;
    default: return true;
  }
}

std::uint8_t Driver::opcode_of(CommandKind kind) {
  return dice_.pick(
      opcodes_where([&](std::uint8_t opcode) { return decode(part(), {opcode}).kind == kind; }));
}

std::vector<CommandKind> Driver::setting_kinds() const {
  using Kind = CommandKind;
  EnumSet<Kind> left_out{Kind::Undefined, Kind::LoadPointer, Kind::Adset, Kind::SoftReset};
  if (!part().documents_banks) left_out.insert(Kind::BankSelect);
  return command_kinds(part(), left_out);
}

std::uint8_t Driver::any_opcode() {
  const std::vector<CommandKind> kinds = command_kinds(part(), {});
  while (true) {
    const std::uint8_t opcode = script_.supported(part(), opcode_of(dice_.pick(kinds)));
    if (!careful_ || is_promised(opcode)) return opcode;
  }
}

int Driver::any_column() {
  const int last = (careful_ ? part().segs : part().columns) - 1;
  if (dice_.one_in(2)) return dice_.between(0, last);
  const int near = dice_.below(stride() + 1);
  return dice_.pick({near, last - near, part().segs - 1 - near});
}

}  // namespace bl55
