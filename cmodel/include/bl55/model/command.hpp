#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "bl55/model/state.hpp"

namespace bl55 {

/// A command byte, with its C bit.
struct Command {
  std::uint8_t byte = 0;

  [[nodiscard]] constexpr std::uint8_t bits(int high, int low) const {
    return (byte >> low) & ((2 << (high - low)) - 1);
  }
  [[nodiscard]] constexpr std::uint8_t bit(int index) const { return bits(index, index); }
  [[nodiscard]] constexpr bool another_follows() const { return bit(7) != 0; }
};

enum class CommandKind : std::uint8_t {
  // clang-format off
  Undefined,
  LoadPointer, ModeSet, DeviceSelect, Sleep, Blink, BankSelect,      // PCF line
  Adset, Disctl, Modeset, Icset, Blkctl, Apctl, Evrset, SoftReset,  // BU line
  // clang-format on
};

/// A row of a part's command table.
struct Opcode {
  CommandKind kind = CommandKind::Undefined;
  std::string_view name;
  RegisterSet sets{};
  void (*execute)(const Part&, State&, Command) = nullptr;
};

[[nodiscard]] const Opcode& decode(const Part& part, Command command);

/// The name and fields, as in "mode set: low_power=0 display=1 half_bias=0 mux=4".
/// `after` is the state once the command has run.
[[nodiscard]] std::string describe(const Part& part, Command command, const State& after);

}  // namespace bl55
