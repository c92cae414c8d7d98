#include "bl55/model/memory_access.hpp"

#include "bl55/model/scan.hpp"

namespace bl55 {
namespace {

// pcf.advance, pcf.subaddress-wrap, bu.fill
void step_pointer(const Part& part, Registers& registers) {
  if (++registers.pointer < part.columns) return;
  registers.pointer = 0;
  if (part.is_pcf()) registers.subaddress = (registers.subaddress + 1) % 8;
}

// bu.registers
std::uint8_t first_register(const Registers& r) {
  return r.half_bias << 5 | r.external_clock << 4 | r.blink | r.evr;
}

std::uint8_t second_register(const Registers& r) {
  return r.frame_rate << 6 | r.power << 4 | r.frame_inversion << 3 | r.display << 2 |
         r.all_on << 1 | r.all_off;
}

}  // namespace

// pcf.fill, pcf.bank, pcf.data-ack, bu.fill
Stored store_data(const Device& device, State& state, std::uint8_t data, int count) {
  const Part& part = *device.part;
  Registers& registers = state.registers;
  const int rows = active_coms(part, registers);
  const int lowest = first_row(rows, registers.input_bank);
  Stored stored;
  for (int sent = 0; sent < count; step_pointer(part, registers)) {
    unsigned mask = 0;
    unsigned value = 0;
    for (int row = lowest; row < lowest + rows && sent < count; ++row, ++sent) {
      mask |= 1U << row;
      value |= ((data >> (7 - sent)) & 1U) << row;
    }
    stored.acknowledged = registers.subaddress == device.subaddress;
    if (!stored.acknowledged || registers.pointer >= part.segs) continue;
    state.ram[registers.pointer] = (state.ram[registers.pointer] & ~mask) | value;
    stored.bits[registers.pointer] = mask;
  }
  return stored;
}

// bu.read, bu.read-detail
std::uint8_t read_byte(const Part& part, const State& state) {
  if (state.read_source == ReadSource::FirstRegister) return first_register(state.registers);
  if (state.read_source == ReadSource::SecondRegister) return second_register(state.registers);
  unsigned byte = 0;
  for (int sent = 0; sent < 8; ++sent) {
    const int column = (state.registers.pointer + sent / part.coms) % part.columns;
    byte = byte << 1 | ((state.ram[column] >> (sent % part.coms)) & 1U);
  }
  return byte;
}

void finish_read(const Part& part, State& state) {
  if (state.read_source != ReadSource::Memory) return;
  for (int sent = 0; sent < 8; sent += part.coms) step_pointer(part, state.registers);
}

}  // namespace bl55
