#include "debug/explain/decoder.hpp"

#include <fmt/core.h>

#include "bl55/internal/wording.hpp"
#include "bl55/model/knowledge.hpp"
#include "bl55/model/memory_access.hpp"

namespace bl55 {
namespace {

using Kind = DecodedLine::Kind;
using Event = BusEvent::Kind;

void add_data(DecodedLine& line, const Board& board, int device, State before, int bits) {
  const Ram stored = store_data(board.chip(device).device(), before, line.byte, bits).bits;
  line.writes.push_back({device, stored, {Register::Pointer}});
  if (board.chip(device).part().is_pcf()) line.writes.back().registers.insert(Register::Subaddress);
  if (stored == Ram{}) return;
  line.meaning += (line.meaning.empty() ? "data: " : "; ") + columns_in(stored);
  if (board.size() > 1) line.meaning += fmt::format(" of device {}", device);
}

void add_command(DecodedLine& line, const Chip& chip, int device) {
  const Opcode& opcode = decode(chip.part(), {line.byte});
  const bool resets = opcode.kind == CommandKind::SoftReset;
  line.writes.push_back({device, {}, resets ? registers_of(chip.part()) : opcode.sets});
  // Different parts at one address can read one byte in different ways.
  const std::string text = describe(chip.part(), {line.byte}, chip.state());
  if (line.meaning.empty()) {
    line.meaning = text;
  } else if (line.meaning.find(text) == std::string::npos) {
    line.meaning += fmt::format("; on {}, {}", chip.part().name, text);
  }
}

std::string read_meaning(const State& before) {
  switch (before.read_source) {
    case ReadSource::FirstRegister: return "read: the first register";
    case ReadSource::SecondRegister: return "read: the second register";
    default: return fmt::format("read: from column {}", before.registers.pointer);
  }
}

}  // namespace

std::string wire_text(const DecodedLine& line) {
  switch (line.kind) {
    case Kind::Start: return "S";
    case Kind::Stop: return "P";
    case Kind::Unfinished: return fmt::format("0b{:0{}b}", line.byte >> (8 - line.bits), line.bits);
    default: return fmt::format("{:02X}", line.byte);
  }
}

std::string to_text(const DecodedLine& line) {
  const char* ack = !line.acknowledged ? "" : *line.acknowledged ? "ACK" : "no ACK";
  std::string text = fmt::format("{:<3} {:<54} {:<6}", wire_text(line), line.meaning, ack);
  // Two rules lie behind every command, and say nothing about this one.
  const RuleSet telling = line.rules - RuleSet{Rule::BusCommandAck, Rule::PcfCommands};
  for (const Rule rule : telling.empty() ? line.rules : telling) {
    text += fmt::format(" {}", name_of(rule));
  }
  text.erase(text.find_last_not_of(' ') + 1);
  return text;
}

void Decoder::on_step(const Board& /*board*/, const Step& step) {
  position_ = step.position;
  ++step_;
}

void Decoder::on_power_on(const Board& board) {
  place_ = Place::Outside;
  sample_.reset();
  scl_ = true;
  bits_ = 0;
  remember_states(board);
}

void Decoder::on_edge(const Board& board) {
  const BusLines wire = board.wire();
  const Event event = board.event(0).kind;
  if (event == Event::Start || event == Event::Stop) {
    condition(board);
  } else if (wire.scl && !scl_) {
    sample_ = wire.sda;
  } else if (!wire.scl && scl_ && sample_) {
    clock_fell(board);
  }
  scl_ = wire.scl;
}

void Decoder::condition(const Board& board) {
  const bool starts = board.event(0).kind == Event::Start;
  DecodedLine line{.kind = starts ? Kind::Start : Kind::Stop};
  line.meaning = !starts ? "stop" : place_ == Place::Outside ? "start" : "repeated start";
  for (int device = 0; device < board.size(); ++device) {
    const Chip& chip = board.chip(device);
    line.rules |= rules_behind(chip.device(), before_[device], board.event(device));
    RegisterSet changed;
    for (const Register which : {Register::Asleep, Register::PointerMsb}) {
      if (chip.registers()[which] != before_[device].registers[which]) changed.insert(which);
    }
    if (!changed.empty()) line.writes.push_back({device, {}, changed});
    if (changed.contains(Register::Asleep)) line.meaning = "stop; the chip falls asleep";
  }
  if (bits_ > 0 && bits_ < 8) emit(board, unfinished_byte(board));
  emit(board, std::move(line));
  place_ = starts ? Place::Address : Place::Outside;
  sample_.reset();
  bits_ = 0;
}

void Decoder::clock_fell(const Board& board) {
  if (bits_ == 8) {
    bits_ = 0;
    return;
  }
  byte_ = byte_ << 1 | (sample_.value_or(true) ? 1 : 0);
  if (++bits_ < 8) return;
  emit(board, whole_byte(board));
  if (place_ == Place::Address) place_ = Place::Payload;
}

DecodedLine Decoder::whole_byte(const Board& board) const {
  DecodedLine line{.kind = Kind::Foreign, .byte = byte_};
  for (int device = 0; device < board.size(); ++device) {
    const BusEvent& event = board.event(device);
    const State& before = before_[device];
    if (event.kind == Event::None) continue;
    line.rules |= rules_behind(board.chip(device).device(), before, event);
    if (event.kind != Event::Read) {
      line.acknowledged = line.acknowledged.value_or(false) || event.acknowledged;
    }
    if (event.kind == Event::Address) {
      line.kind = Kind::Address;
      line.meaning = fmt::format("address {:02X}, {}", byte_ >> 1, byte_ % 2 ? "read" : "write");
    } else if (event.kind == Event::Command) {
      line.kind = Kind::Command;
      add_command(line, board.chip(device), device);
    } else if (event.kind == Event::Read) {
      line.kind = Kind::Read;
      line.meaning = read_meaning(before);
      if (before.read_source == ReadSource::Memory) line.read_column = before.registers.pointer;
      line.writes.push_back({device, {}, {Register::Pointer}});
    } else {
      line.kind = Kind::Data;
      add_data(line, board, device, before, 8);
    }
  }
  if (line.kind == Kind::Address && line.rules == RuleSet{Rule::BusForeign}) {
    line.meaning += ": another device";
  } else if (line.kind == Kind::Address) {
    line.rules.erase(Rule::BusForeign);
  } else if (line.kind == Kind::Command && !Command{byte_}.another_follows()) {
    line.meaning += " (last)";
  } else if (line.kind == Kind::Data && line.meaning.empty()) {
    line.meaning = "data: no chip stores it";
  } else if (line.kind == Kind::Foreign) {
    line.meaning = place_ == Place::Outside ? "outside any transfer" : "not for our chips";
  }
  return line;
}

DecodedLine Decoder::unfinished_byte(const Board& board) const {
  DecodedLine line{.kind = Kind::Unfinished,
                   .byte = static_cast<std::uint8_t>(byte_ << (8 - bits_)),
                   .bits = bits_,
                   .rules = {Rule::BusAbort}};
  for (int device = 0; device < board.size(); ++device) {
    const Device& pins = board.chip(device).device();
    if (rules_behind(pins, before_[device], board.event(device)).contains(Rule::BuNibble)) {
      add_data(line, board, device, before_[device], 4);
      line.rules.insert(Rule::BuNibble);
    }
  }
  line.meaning = line.meaning.empty() ? "unfinished byte" : "unfinished " + line.meaning;
  return line;
}

void Decoder::emit(const Board& board, DecodedLine line) {
  line.time = board.now();
  line.position = position_;
  line.step = step_;
  remember_states(board);
  sink_(line);
}

void Decoder::remember_states(const Board& board) {
  before_.resize(board.size());
  for (int device = 0; device < board.size(); ++device)
    before_[device] = board.chip(device).state();
}

}  // namespace bl55
