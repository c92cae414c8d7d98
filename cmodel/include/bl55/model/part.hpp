#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "bl55/model/time.hpp"

namespace bl55 {

inline constexpr int max_segs = 40;
inline constexpr int max_coms = 8;

enum class CommandSet : std::uint8_t { Pcf, Bl55072a, Bl55080 };

struct Oscillator {
  Frequency nominal{};
  Frequency slowest{};
  Frequency fastest{};
};

/// One member of the family. Parts are compared by address: take them from `parts` or `find_part`.
struct Part {
  std::string_view name;
  CommandSet commands = CommandSet::Pcf;
  int segs = 0;
  int coms = 0;
  int columns = 0;           ///< The pointer wraps here. Columns from `segs` up keep nothing.
  std::uint8_t address = 0;  ///< Seven bits, with SA0 low.
  Oscillator oscillator{};
  Oscillator power_saving{};  ///< PCF line.
  Time promised_spike{};      ///< The widest pulse that a datasheet says is ignored.
  bool cascadable = false;    ///< Has SA0, A2..A0, SYNC and the PCF line's clock pin.
  bool has_sleep = false;
  bool documents_banks = false;
  int pointer_bits = 6;
  int device_select_bits = 3;
  std::array<std::uint16_t, 4> frame_ticks{};           ///< BU line, by `frame_rate`.
  std::array<std::uint16_t, 4> external_frame_ticks{};  ///< The same on an external clock.

  [[nodiscard]] constexpr bool is_pcf() const { return commands == CommandSet::Pcf; }
  /// Whether a command, and not a strap, selects a second clock input.
  [[nodiscard]] constexpr bool has_clock_select() const { return external_frame_ticks[0] != 0; }
};

[[nodiscard]] std::span<const Part> parts();

/// Ignores letter case and knows BL55077A. Null for an unknown name.
[[nodiscard]] const Part* find_part(std::string_view name);

/// A part with its address pins tied.
struct Device {
  const Part* part = nullptr;
  bool sa0 = false;
  std::uint8_t subaddress = 0;

  [[nodiscard]] constexpr std::uint8_t address() const { return part->address | (sa0 ? 1 : 0); }
  [[nodiscard]] constexpr std::uint8_t write_address() const { return address() << 1; }
  [[nodiscard]] constexpr std::uint8_t read_address() const { return write_address() | 1; }
  bool operator==(const Device&) const = default;
};

/// BL55080's upper rail V0, rounded half up (bu.evr).
[[nodiscard]] int upper_rail_millivolts(int vlcd_millivolts, int evr);

/// Whether the datasheet allows this contrast setting at this supply (bu.evr).
[[nodiscard]] bool evr_allowed(int vlcd_millivolts, int evr);

}  // namespace bl55
