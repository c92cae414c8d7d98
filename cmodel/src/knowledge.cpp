#include "bl55/model/knowledge.hpp"

#include <algorithm>

#include "bl55/model/memory_access.hpp"

namespace bl55 {
namespace {

using enum Register;
using Kind = BusEvent::Kind;

constexpr RegisterSet position{Pointer, Subaddress};

void add_bits(Ram& ram, const Ram& bits) {
  for (int column = 0; column < max_segs; ++column) ram[column] |= bits[column];
}

void remove_bits(Ram& ram, const Ram& bits) {
  for (int column = 0; column < max_segs; ++column) ram[column] &= ~bits[column];
}

// A PCF chip whose pointer moves in mid-byte may have stored the columns that `bits` complete.
Ram maybe_stored(const Device& device, State state, RegisterSet known, int bits) {
  const int mux = state.registers.mux;
  if (known.contains(Mux) && bits < mux) return {};
  const bool placed = known.contains(position | RegisterSet{Mux}) &&
                      (mux > 2 || known.contains(InputBank)) &&
                      state.registers.pointer + bits / mux <= device.part->segs;
  return placed ? store_data(device, state, 0, bits - bits % mux).bits : full_ram(*device.part);
}

}  // namespace

Knowledge::Knowledge(const Device& device, RuleSet waived) : Knowledge(device, waived, {}) {}

Knowledge::Knowledge(const Device& device, RuleSet waived, const Supported& supported)
    : device_(device),
      before_(Chip(device).state()),
      registers_(registers_of(*device.part) - RegisterSet{LowPower}),
      waived_(waived),
      supported_(supported) {
  set_rest({Rest::Awake});
  registers_ -= supported.exceeded_by(before_.registers);
  const Rule reset = device.part->is_pcf() ? Rule::PcfReset : Rule::BuReset;
  if (waived.contains(reset)) forget_all(reset);
}

std::optional<Rule> Knowledge::observe(const Chip& chip, const BusEvent& event) {
  if (event.kind == Kind::None || bus_lost_) return std::nullopt;
  cause_.reset();
  const bool is_condition = event.kind == Kind::Start || event.kind == Kind::Stop;
  if (is_condition) {
    condition(event);
  } else if (transfer_lost_) {
    ack_known_ = false;
  } else if (event.kind == Kind::Address) {
    address(event);
  } else if (event.kind == Kind::Command) {
    command(chip, {event.byte});
  } else if (event.kind == Kind::Read) {
    byte_read(chip);
  } else if (chip.part().is_pcf()) {
    pcf_data(event.byte);
  } else {
    bu_data(event.byte, chip.part().coms);
  }
  if (!waived_.empty()) {
    RuleSet rules = rules_behind(device_, before_, event);
    if (event.kind == Kind::Data) rules.insert(Rule::PcfDataAck);
    // That rule also says that A5 does not reach the pointer yet.
    if (event.kind == Kind::Command &&
        decode(chip.part(), {event.byte}).sets.contains(PointerMsb) &&
        chip.registers().pointer_msb != chip.registers().pointer / 32) {
      rules.insert(Rule::BuPointerMsb);
    }
    for (const Rule rule : rules& waived_) {
      if (grade_of(rule) != Grade::Choice) excuse(rule, chip, event);
    }
  }
  if (!supported_.is_everything()) registers_ -= supported_.exceeded_by(chip.registers());
  before_ = chip.state();
  return cause_;
}

// Gives up what the waived rule decides about this event, and no more.
void Knowledge::excuse(Rule rule, const Chip& chip, const BusEvent& event) {
  switch (rule) {
    case Rule::BusCommandAck:
    case Rule::PcfDataAck: ack_known_ = false; return;
    case Rule::PcfCommands:
      if (registers_.contains(Subaddress) && before_.registers.subaddress == device_.subaddress)
        return;
      return forget(decode(chip.part(), {event.byte}).sets - RegisterSet{Subaddress}, rule);
    case Rule::PcfFill:
    case Rule::PcfAdvance:
    case Rule::BuFill:
      ram_ = {};
      ack_known_ = false;
      return forget(position, rule);
    case Rule::PcfBank: return forget({InputBank, OutputBank}, rule);
    case Rule::BuNibble:
      ram_[(before_.registers.pointer + device_.part->columns - 1) % device_.part->columns] = 0;
      return forget({Pointer}, rule);
    case Rule::BuPointerRange:
    case Rule::BuPointerMsb:
    case Rule::BuRegisterSelect: source_known_ = false; return forget({Pointer}, rule);
    case Rule::BuRead: ack_known_ = event.kind == Kind::Read; return forget({Pointer}, rule);
    case Rule::BuRegisters: return;
    // A chip that has missed an S or P may count its bytes from any bit.
    case Rule::BusAbort: return lose_bus();
    case Rule::BuEvr: return forget({Evr}, rule);
    default: return lose_transfer(rule);
  }
}

// The P that ended an unseen sleep command has taken effect by the next transfer.
void Knowledge::lose_track() {
  lose_transfer(Rule::BusAbort);
  set_rest(rest_ - EnumSet{Rest::Pending});
}

void Knowledge::lose_bus() {
  lose_transfer(Rule::BusAbort);
  bus_lost_ = true;
}

bool Knowledge::sda(const Chip& chip) const {
  if (bus_lost_) return false;
  if (chip.bits() == 8) return ack_known_;
  if (chip.phase() == Phase::Read) return (read_mask() & (0x80 >> chip.bits())) != 0;
  // A transfer that the model ignores may, under a waived rule, be one that the clone takes.
  return !transfer_lost_ || chip.phase() != Phase::Idle;
}

// bu.read, bu.read-detail, bu.registers
std::uint8_t Knowledge::read_mask() const {
  const Part& part = *device_.part;
  if (!source_known_ || transfer_lost_ || waived_.contains(Rule::BuRead)) return 0;
  State known{.ram = ram_, .read_source = before_.read_source};
  if (before_.read_source == ReadSource::Memory) {
    const bool aligned = before_.registers.pointer % (8 / part.coms) == 0;
    if (!registers_.contains(Pointer) || !aligned) return 0;
    known.registers.pointer = before_.registers.pointer;
  } else if (grade_of(Rule::BuRegisters, part) == Grade::Choice ||
             waived_.contains(Rule::BuRegisters)) {
    return 0;
  } else {
    for (const Register which : registers_) known.registers[which] = largest_value(which, part);
  }
  return read_byte(part, known);
}

void Knowledge::condition(const BusEvent& event) {
  const bool cuts_data = event.cut_phase == Phase::Data && event.cut_bits > 0;
  if (cuts_data && device_.part->is_pcf() && !transfer_lost_) {
    // In the ACK slot the model has taken the byte, but a chip that acts a little later has not.
    remove_bits(ram_, event.cut_bits == 8
                          ? last_stored_
                          : maybe_stored(device_, before_, registers_, event.cut_bits));
    if (before_.registers.pointer + 8 >= device_.part->segs || !registers_.contains(Pointer) ||
        event.cut_bits == 8) {
      forget(position, Rule::BusAbort);
    }
    forget({Pointer}, Rule::BusAbort);
  }
  if (reading_) {
    // Rewriting the pointer after a read is what firmware does anyway, so no cause is reported.
    registers_.erase(Pointer);
    source_known_ &= before_.read_source == ReadSource::Memory;
  }
  if (before_.registers.pointer_msb != 0) registers_.erase(PointerMsb);
  reading_ = transfer_lost_ = false;
  ack_known_ = true;
  if (!rest_.contains(Rest::Pending)) return;
  // A repeated S may or may not end the transfer for this purpose. The first S ends none.
  if (event.kind == Kind::Start && event.cut_phase == Phase::Idle) return;
  EnumSet<Rest> rest = rest_ | EnumSet{Rest::Asleep};
  // Whether a P that ends no transfer to this chip sends it to sleep is our choice.
  const bool ours = event.cut_phase == Phase::Command || event.cut_phase == Phase::Data;
  if (event.kind == Kind::Stop && ours) rest.erase(Rest::Pending);
  registers_ = {};
  ram_ = {};
  set_rest(rest);
}

void Knowledge::address(const BusEvent& event) {
  ack_known_ = true;
  reading_ = event.acknowledged && event.byte == device_.read_address();
  if (reading_ && read_mask() == 0) {
    cause_ = before_.read_source == ReadSource::Memory ? Rule::BuReadDetail : Rule::BuRegisters;
  }
  if (event.byte >> 1 == device_.address() && rest_.contains(Rest::Asleep)) {
    set_rest(rest_ | EnumSet{Rest::Awake});
  }
}

void Knowledge::command(const Chip& chip, Command command) {
  const Part& part = chip.part();
  const CommandKind kind = decode(part, command).kind;
  ack_known_ = true;
  if (kind == CommandKind::Undefined) return lose_transfer(Rule::BusUndefined);
  if (kind == CommandKind::BankSelect && !part.documents_banks) return lose_transfer(Rule::PcfBank);
  const RegisterSet lacking = supported_.exceeded_by(chip.registers()) & decode(part, command).sets;
  if (!lacking.empty() && kind != CommandKind::SoftReset) return lose_transfer(Rule::BusUndefined);
  if (part.is_pcf()) return pcf_command(chip, command);
  bu_command(chip, command);
}

void Knowledge::pcf_command(const Chip& chip, Command command) {
  const Part& part = chip.part();
  const Opcode& opcode = decode(part, command);
  const Registers& after = chip.registers();
  const RegisterSet known_before = registers_;
  const bool may_only_wake = rest_.contains(Rest::Asleep);

  EnumSet<Rest> rest{Rest::Awake};
  if (opcode.kind != CommandKind::Sleep) {
    // Whether another command cancels a pending sleep is our choice.
    if (rest_.contains(Rest::Pending)) rest.insert(Rest::Pending);
  } else if (after.sleep != 0) {
    rest.insert(Rest::Pending);
    if (!may_only_wake) rest.erase(Rest::Awake);
  }
  if (!may_only_wake) registers_ |= opcode.sets;
  if (may_only_wake && before_.registers.asleep != 0) cause_ = Rule::PcfSleepDetail;
  set_rest(rest);

  if (opcode.kind == CommandKind::LoadPointer && command.bits(5, 0) >= part.segs) {
    forget({Pointer}, Rule::PcfPointerRange);
  }
  if (opcode.kind == CommandKind::DeviceSelect && !part.cascadable && after.subaddress != 0) {
    forget({Subaddress}, Rule::PcfAdvance);
  }
  if (opcode.kind == CommandKind::BankSelect && (!known_before.contains(Mux) || after.mux > 2)) {
    for (const Register bank : opcode.sets) {
      const bool same = known_before.contains(bank) && before_.registers[bank] == after[bank];
      if (!same) forget({bank}, Rule::PcfBankKept);
    }
  }
}

void Knowledge::bu_command(const Chip& chip, Command command) {
  const Part& part = chip.part();
  const Opcode& opcode = decode(part, command);
  const RegisterSet known_before = registers_;
  registers_ |= opcode.sets;
  if (opcode.kind == CommandKind::SoftReset) {
    registers_ = registers_of(part);
    source_known_ = source_known_ && before_.read_source == ReadSource::Memory;
    const bool stays_internal = known_before.contains(ExternalClock) &&
                                before_.registers.external_clock == 0 && command.bit(0) == 0;
    if (part.has_clock_select() && !stays_internal) forget({ExternalClock}, Rule::BuSoftReset);
  } else if (opcode.kind == CommandKind::Adset) {
    source_known_ = known_before.contains(PointerMsb) || !registers_of(part).contains(PointerMsb);
    if (!source_known_) forget({Pointer}, Rule::BuPointerMsbLife);
    if (chip.state().read_source != ReadSource::Memory) registers_.erase(Pointer);
    if (before_.registers.pointer_msb != 0) registers_.erase(PointerMsb);
  }
}

void Knowledge::pcf_data(std::uint8_t byte) {
  const Part& part = *device_.part;
  const Registers& registers = before_.registers;
  last_stored_ = {};
  ack_known_ = registers_.contains(position | RegisterSet{Mux});
  if (!ack_known_) {
    ram_ = {};
    registers_ -= position;
    return;
  }
  State after = before_;
  const Ram stored = store_data(device_, after, byte, 8).bits;
  if (!registers_.contains(InputBank) && registers.mux <= 2) {
    State other = before_;
    other.registers.input_bank ^= 1;
    remove_bits(ram_, store_data(device_, other, byte, 8).bits);
    remove_bits(ram_, stored);
  } else {
    add_bits(ram_, last_stored_ = stored);
  }
  const int end = registers.pointer + (8 + registers.mux - 1) / registers.mux;
  if (end < part.segs) return;
  if (part.cascadable) {
    if (registers.subaddress != 7) return;
    forget({Subaddress}, Rule::PcfSubaddressWrap);
    if (end == part.segs) return;
    cause_ = Rule::PcfSubaddressWrap;
  } else {
    registers_ -= position;
    if (end == part.segs) return;
    cause_ = Rule::PcfAdvance;
  }
  // The rest of the byte went to a place that no rule names: column 0 onward, if anywhere.
  std::fill_n(ram_.begin(), end - part.segs, 0);
  ack_known_ = false;
}

void Knowledge::bu_data(std::uint8_t byte, int count) {
  ack_known_ = true;
  if (before_.read_source != ReadSource::Memory) source_known_ = false;
  if (!registers_.contains(Pointer)) {
    if (ram_ != Ram{}) cause_ = source_known_ ? Rule::BuReadDetail : Rule::BuRegisterSelect;
    ram_ = {};
    return;
  }
  State after = before_;
  add_bits(ram_, store_data(device_, after, byte, count).bits);
}

void Knowledge::byte_read(const Chip& chip) {
  ack_known_ = true;
  if (before_.read_source != ReadSource::Memory) source_known_ = false;
  if (chip.registers().pointer < before_.registers.pointer) registers_.erase(Pointer);
}

void Knowledge::set_rest(EnumSet<Rest> rest) {
  rest_ = rest;
  registers_ -= {Sleep, Asleep};
  if (rest.size() == 1) registers_.insert(Sleep);
  if (rest.size() == 1 || !rest.contains(Rest::Asleep)) registers_.insert(Asleep);
}

void Knowledge::forget(RegisterSet registers, Rule cause) {
  registers_ -= registers;
  cause_ = cause;
}

void Knowledge::forget_all(Rule cause) {
  forget(registers_, cause);
  ram_ = {};
  source_known_ = false;
  set_rest(device_.part->has_sleep ? EnumSet{Rest::Awake, Rest::Pending, Rest::Asleep}
                                   : EnumSet{Rest::Awake});
}

void Knowledge::lose_transfer(Rule cause) {
  forget_all(cause);
  transfer_lost_ = true;
  ack_known_ = false;
}

}  // namespace bl55
