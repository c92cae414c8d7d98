// The Sampler's bins that bus traffic opens.

#include <utility>

#include "bl55/model/memory_access.hpp"
#include "judge/evidence/sampler.hpp"

namespace bl55 {
namespace {

using Group = Bin::Group;
using Kind = BusEvent::Kind;
using Place = Trace::Place;

constexpr Trace in_reply{.places = {Place::Reply}};
constexpr Trace in_next_address{.places = {Place::NextAddress}};
constexpr Trace in_next_frame{.places = {Place::NextFrame}};
constexpr Trace in_read_source{.places = {Place::ReadSource}};

constexpr RuleSet about_the_ack{Rule::BusCommandAck, Rule::BusForeign, Rule::BusUndefined,
                                Rule::PcfWriteOnly,  Rule::PcfDataAck, Rule::BusOpenDrain};

int columns_in_byte(const Part& part, const Registers& registers) {
  const int rows = active_coms(part, registers);
  return (8 + rows - 1) / rows;
}

}  // namespace

void Sampler::hold(RuleSet rules, const Trace& effect) {
  for (const Rule rule : rules) hold(Bin::of(Group::Rule, rule), effect);
}

void Sampler::on_power_on(Time now, const Board& board) {
  const Chip& chip = board.chip(device_);
  const Part& part = chip.part();
  now_ = now;
  pending_.clear();
  const Trace registers{.registers = registers_of(part)};
  if (phase_) hold(Bin::of(Group::Reset, *phase_, before_.registers.display), registers);
  hold(RuleSet{part.is_pcf() ? Rule::PcfReset : Rule::BuReset}, registers);
  hold(RuleSet{Rule::RamPowerOn}, {.ram = full_ram(part)});
  before_ = chip.state();
  phase_ = Phase::Idle;
  reply_ = {};
  quarter_ = -1;
}

void Sampler::on_edge(Time now, const Board& board) {
  now_ = now;
  if (std::exchange(token_ended_, false)) {
    pending_.overwrite(in_reply);
    reply_ = {};
  }
  if (board.event(device_).kind != Kind::None) on_event(board);
  phase_ = board.chip(device_).phase();
}

void Sampler::on_token(const Board& board, RuleSet timing) {
  token_ended_ = true;
  // A sleeping chip starts no half-slots, but its idle pins are compared all the same.
  if (pins_watched_ && board.chip(device_).registers().asleep != 0) {
    pending_.compare({.registers = {Asleep}});
  }
  // Timing has been put to the test if the chip had to make sense of a byte.
  if (reply_.places.contains(Place::NextAddress)) hold(timing, in_reply);
  // Where the master's bytes are not the chip's, the reply is not to what was sampled.
  if (board.chip(device_).bits() != 0) reply_ = {};
}

void Sampler::on_event(const Board& board) {
  const Chip& chip = board.chip(device_);
  const BusEvent& event = board.event(device_);
  RuleSet rules = rules_behind(chip.device(), before_, event);
  Trace effect = in_reply;
  reply_ = in_reply;
  switch (event.kind) {
    case Kind::None: break;
    case Kind::Start:
    case Kind::Stop:
      hold(rules & RuleSet{Rule::BusAbort}, in_next_address);
      hold(rules & RuleSet{Rule::BuNibble}, {.ram = first_column_});
      rules -= {Rule::BusAbort, Rule::BuNibble};
      effect = condition(chip, event);
      break;
    case Kind::Address:
      if (event.acknowledged) reply_ |= in_next_address;
      rules.erase(Rule::BuRead);
      break;
    case Kind::Command:
      rules |= {Rule::BusBit, Rule::BusCommit, Rule::BusOpenDrain};
      effect = command(chip, {event.byte});
      break;
    case Kind::Nibble:
    case Kind::Data:
      // A part with no subaddress pins has no more of these rules than this.
      if (!chip.part().cascadable) rules |= {Rule::PcfAdvance, Rule::PcfDataAck};
      written_on_show_ = chip.scan().running() && chip.registers().display != 0;
      effect = data(chip, event);
      break;
    case Kind::Read: reply_ |= read(chip); break;
  }
  hold(rules & about_the_ack, in_reply);
  hold(rules - about_the_ack, effect);
  before_ = chip.state();
}

Trace Sampler::condition(const Chip& chip, const BusEvent& event) {
  const bool stop = event.kind == Kind::Stop;
  hold(Bin::of(Group::Abort, event.cut_phase, event.cut_bits, stop), in_next_address);
  if (!stop) return {};
  const Trace asleep{.registers = {Asleep}};
  pending_.flow({.registers = {Sleep, Asleep}}, asleep, now_);
  pending_.overwrite({.registers = {PointerMsb}});
  const Registers& registers = chip.registers();
  if (registers.asleep != before_.registers.asleep) {
    hold(Bin::of(Group::Sleep, registers.display, registers.low_power), asleep);
  }
  return {.registers = {chip.part().is_pcf() ? Asleep : PointerMsb}};
}

Trace Sampler::command(const Chip& chip, Command command) {
  const Part& part = chip.part();
  const Opcode& opcode = decode(part, command);
  Trace effect{.registers = opcode.sets};
  if (opcode.kind == CommandKind::SoftReset) effect.registers = registers_of(part);
  if (opcode.kind == CommandKind::Undefined) effect = in_reply;
  if (chip.state().read_source != ReadSource::Memory && opcode.kind == CommandKind::Adset) {
    effect = in_read_source;
  }
  if (opcode.kind == CommandKind::Adset) {
    pending_.overwrite(in_read_source);
    pending_.flow({.registers = {PointerMsb}}, effect, now_);
  } else {
    pending_.overwrite(effect);
  }
  if (before_.registers.asleep != 0) {
    pending_.overwrite({.registers = {Sleep, Asleep}});
    hold(Bin::of(Group::Wake, opcode.kind), {.registers = {Asleep}});
  }
  if (opcode.kind == CommandKind::SoftReset) {
    hold(Bin::of(Group::SoftReset, before_.registers.display, command.bit(7)), effect);
  }
  hold(Bin::of(Group::Command, command.bits(6, 0)), effect);

  // A software reset has stopped the scan by now, so its place is that of the last half-slot.
  const Scan& scan = chip.scan();
  if (scan.running() || (opcode.kind == CommandKind::SoftReset && quarter_ >= 0)) {
    const Ticks length = frame_ticks(part, scan.latched());
    const Ticks quarter = scan.running() ? 4 * (length - 1 - scan.ticks_left()) / length : quarter_;
    hold(Bin::of(Group::Moment, opcode.kind, quarter), in_next_frame);
    hold(RuleSet{Rule::DriveLatch}, in_next_frame);
  }
  if (!scan.running()) quarter_ = -1;
  return effect;
}

Trace Sampler::data(const Chip& chip, const BusEvent& event) {
  const Part& part = chip.part();
  const Registers& before = before_.registers;
  const Registers& after = chip.registers();
  const bool by_nibbles = part.commands == CommandSet::Bl55072a;
  State scratch = before_;
  const Trace stored{.ram = store_data(chip.device(), scratch, 0, by_nibbles ? 4 : 8).bits};
  pending_.flow({.registers = {Pointer, Subaddress, Mux}}, stored, now_);
  if (before.mux <= 2) {
    Trace causes = stored;
    causes.registers = {InputBank};
    pending_.flow(causes, stored, now_);
  }
  reply_.registers = {Subaddress};
  if (event.kind == Kind::Nibble) {
    first_column_ = stored.ram;
    first_pointer_ = before.pointer;
    return stored;
  }

  const int columns_left = part.columns - (by_nibbles ? first_pointer_ : before.pointer);
  if (columns_left > columns_in_byte(part, before)) return stored;
  const bool enters = before.subaddress != chip.device().subaddress;
  Trace effect = stored;
  if (part.is_pcf()) reply_.registers.insert(Pointer);
  if (!enters) effect.registers = {Pointer};
  if (!enters || after.subaddress == chip.device().subaddress) {
    hold(Bin::of(Group::Wrap, enters ? Bin::Way::In : Bin::Way::Out, active_coms(part, before),
                 columns_left),
         effect);
  }
  effect.registers = {Pointer};
  return effect;
}

// What the byte shows.
Trace Sampler::read(const Chip& chip) {
  const Part& part = chip.part();
  Trace shown = in_read_source;
  if (before_.read_source == ReadSource::Memory) {
    State scratch = before_;
    shown.ram = store_data(chip.device(), scratch, 0, 8).bits;
    shown.registers = {Pointer};
    const int columns_left = part.columns - before_.registers.pointer;
    if (columns_left <= columns_in_byte(part, before_.registers)) {
      hold(Bin::of(Group::Wrap, Bin::Way::Read, part.coms, columns_left), {.registers = {Pointer}});
      shown.registers = {};  // Only a later byte shows where the pointer has got to.
    }
    return shown;
  }
  for (const Register which : registers_of(part)) {
    State only{.read_source = before_.read_source};
    only.registers[which] = 1;
    if (read_byte(part, only) != 0) shown.registers.insert(which);
  }
  return shown;
}

}  // namespace bl55
