#include "bl55/model/chip.hpp"

#include "bl55/model/command.hpp"
#include "bl55/model/memory_access.hpp"

namespace bl55 {

using Kind = BusEvent::Kind;

// ram.power-on
Chip::Chip(const Device& device)
    : device_(device), state_{.registers = reset_registers(*device.part)}, scan_(*device.part) {}

// bus.bit
BusEvent Chip::set_lines(BusLines lines) {
  const BusLines before = lines_;
  lines_ = lines;
  BusEvent event;
  if (before.scl && lines.scl) {
    if (before.sda != lines.sda) event = condition(lines.sda ? Kind::Stop : Kind::Start);
  } else if (lines.scl) {
    sampled_ = true;
    sample_ = lines.sda;
  } else if (before.scl && sampled_ && phase_ != Phase::Idle) {
    event = clock_fell();
  }
  if (event.kind != Kind::None && stops_scan(part(), event, state_)) scan_.stop();
  return event;
}

// bus.abort, bu.pointer-msb-life, pcf.sleep-detail
BusEvent Chip::condition(Kind kind) {
  const BusEvent event{.kind = kind, .cut_phase = phase_, .cut_bits = bits_};
  phase_ = kind == Kind::Start ? Phase::Address : Phase::Idle;
  bits_ = 0;
  sampled_ = false;
  pulls_sda_ = false;
  if (kind == Kind::Stop) {
    state_.registers.pointer_msb = 0;
    state_.registers.asleep = state_.registers.sleep;
  }
  return event;
}

BusEvent Chip::clock_fell() {
  if (bits_ == 8) {
    next_byte();
    return {};
  }
  ++bits_;
  if (phase_ == Phase::Read) {
    pulls_sda_ = bits_ < 8 && (byte_ & (0x80 >> bits_)) == 0;
    if (bits_ < 8) return {};
    finish_read(part(), state_);
    return {.kind = Kind::Read, .byte = byte_};
  }
  byte_ = byte_ << 1 | (sample_ ? 1 : 0);
  if (bits_ == 8) return byte_received();
  // bu.nibble
  if (bits_ == 4 && phase_ == Phase::Data && part().commands == CommandSet::Bl55072a) {
    const std::uint8_t top = byte_ << 4;
    store_data(device_, state_, top, 4);
    return {.kind = Kind::Nibble, .byte = top};
  }
  return {};
}

// bus.frame, bus.commit, bus.foreign, bus.command-ack, pcf.write-only
BusEvent Chip::byte_received() {
  BusEvent event{.byte = byte_, .acknowledged = true};
  if (phase_ == Phase::Address) {
    event.kind = Kind::Address;
    const bool reads = byte_ == device_.read_address() && !part().is_pcf();
    phase_ = byte_ == device_.write_address() ? Phase::Command : reads ? Phase::Read : Phase::Idle;
    event.acknowledged = phase_ != Phase::Idle;
    if (!event.acknowledged) bits_ = 0;
  } else if (phase_ == Phase::Command) {
    event.kind = Kind::Command;
    execute(byte_);
  } else {
    event.kind = Kind::Data;
    const int count = part().commands == CommandSet::Bl55072a ? 4 : 8;
    event.acknowledged = store_data(device_, state_, byte_ << (8 - count), count).acknowledged;
  }
  pulls_sda_ = event.acknowledged;
  return event;
}

// bu.read. The chip's own ACK of the address starts the first byte, as the master's starts the
// next.
void Chip::next_byte() {
  bits_ = 0;
  pulls_sda_ = false;
  if (phase_ != Phase::Read) return;
  if (sample_) {
    phase_ = Phase::Idle;
    return;
  }
  byte_ = read_byte(part(), state_);
  pulls_sda_ = (byte_ & 0x80) == 0;
}

// pcf.commands, pcf.sleep-detail
void Chip::execute(std::uint8_t byte) {
  if (state_.registers.asleep != 0) state_.registers.asleep = state_.registers.sleep = 0;
  const Command command{byte};
  decode(part(), command).execute(part(), state_, command);
  if (!command.another_follows()) phase_ = Phase::Data;
}

bool stops_scan(const Part& part, const BusEvent& event, const State& after) {
  if (event.kind == Kind::Stop) return after.registers.asleep != 0;
  return event.kind == Kind::Command && decode(part, {event.byte}).kind == CommandKind::SoftReset;
}

}  // namespace bl55
