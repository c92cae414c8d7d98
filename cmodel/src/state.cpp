#include "bl55/model/state.hpp"

#include "names.hpp"

namespace bl55 {
namespace {

struct Row {
  std::string_view name;
  std::uint8_t Registers::*member;
  int largest;
};

// In the order of the Register enumeration.
constexpr std::array<Row, register_count> table{{
    {"pointer", &Registers::pointer, 63},
    {"subaddress", &Registers::subaddress, 7},
    {"low_power", &Registers::low_power, 1},
    {"display", &Registers::display, 1},
    {"half_bias", &Registers::half_bias, 1},
    {"mux", &Registers::mux, 4},
    {"sleep", &Registers::sleep, 1},
    {"asleep", &Registers::asleep, 1},
    {"alternate", &Registers::alternate, 1},
    {"blink", &Registers::blink, 7},
    {"input_bank", &Registers::input_bank, 1},
    {"output_bank", &Registers::output_bank, 1},
    {"pointer_msb", &Registers::pointer_msb, 1},
    {"frame_rate", &Registers::frame_rate, 3},
    {"frame_inversion", &Registers::frame_inversion, 1},
    {"power", &Registers::power, 3},
    {"external_clock", &Registers::external_clock, 1},
    {"all_on", &Registers::all_on, 1},
    {"all_off", &Registers::all_off, 1},
    {"evr", &Registers::evr, 31},
}};

const Row& row(Register which) { return table[static_cast<size_t>(which)]; }

}  // namespace

std::uint8_t Registers::operator[](Register which) const { return this->*row(which).member; }
std::uint8_t& Registers::operator[](Register which) { return this->*row(which).member; }

RegisterSet registers_of(const Part& part) {
  using enum Register;
  constexpr RegisterSet bu{Pointer, Display, FrameRate, FrameInversion, Power, AllOn, AllOff};
  if (part.commands == CommandSet::Bl55080) return bu | RegisterSet{Evr};
  if (!part.is_pcf()) return bu | RegisterSet{PointerMsb, HalfBias, ExternalClock, Blink};
  return {Pointer, Subaddress, LowPower,  Display, HalfBias,  Mux,
          Sleep,   Asleep,     Alternate, Blink,   InputBank, OutputBank};
}

// pcf.reset, bu.reset
Registers reset_registers(const Part& part) {
  if (part.is_pcf()) return {.mux = 4};
  if (part.commands == CommandSet::Bl55080) return {.frame_inversion = 1, .power = 2};
  return {.power = 2};
}

std::string_view name_of(Register which) { return row(which).name; }

int largest_value(Register which, const Part& part) {
  return which == Register::Blink && part.is_pcf() ? 3 : row(which).largest;
}

std::optional<Register> find_register(std::string_view name) {
  for (int index = 0; index < register_count; ++index) {
    if (same_name(table[index].name, name)) return static_cast<Register>(index);
  }
  return std::nullopt;
}

RegisterSet Supported::exceeded_by(const Registers& registers) const {
  RegisterSet exceeded;
  for (int number = 0; number < register_count; ++number) {
    const auto which = static_cast<Register>(number);
    if (restricts(which) && !has(which, registers[which])) exceeded.insert(which);
  }
  return exceeded;
}

Columns row_of(const Ram& ram, int row) {
  Columns columns = 0;
  for (int first = 0; first < max_segs; first += 8) {
    std::uint64_t eight = 0;
#pragma GCC unroll 8
    for (int index = 0; index < 8; ++index) eight |= std::uint64_t{ram[first + index]} << 8 * index;
    // The product gathers one bit from each byte in its top byte.
    columns |= (((eight >> row) & 0x0101010101010101) * 0x0102040810204080 >> 56) << first;
  }
  return columns;
}

Ram full_ram(const Part& part) {
  Ram ram{};
  std::fill_n(ram.begin(), part.segs, (1 << part.coms) - 1);
  return ram;
}

}  // namespace bl55
