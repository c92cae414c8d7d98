#pragma once

#include <array>
#include <compare>
#include <cstdint>

namespace bl55 {

/// One situation that a run should have compared (docs/coverage.md).
struct Bin {
  /// With the meaning of `values`.
  enum class Group : std::uint8_t {
    Rule,       ///< The Rule.
    Command,    ///< The opcode, without its C bit.
    Moment,     ///< The CommandKind, and the quarter of the frame in which it came.
    Picture,    ///< PCF: mux, half_bias, output_bank, and blinking (0 off, 1 on, 2 alternate).
    Frame,      ///< BU: frame_rate, frame_inversion, half_bias, external_clock.
    Priority,   ///< BU: display, all_on, all_off.
    Blink,      ///< blink, low_power.
    Wrap,       ///< The Way, the rows in use, and the byte's columns before the wrap.
    Abort,      ///< The Phase, the clocks that had counted, and 1 for P or 0 for S.
    Sleep,      ///< display, low_power.
    Wake,       ///< The CommandKind.
    Reset,      ///< The Phase and display that a power-on reset found.
    SoftReset,  ///< The display that it found, and its C bit.
    Jump,       ///< The mux at which SYNC was obeyed.
  };
  /// Of a wrap: data that leaves this chip, data that enters it from the one before, or a read.
  enum class Way : std::uint8_t { Out, In, Read };

  Group group = Group::Rule;
  std::array<std::uint8_t, 4> values{};

  template <class... Values>
  [[nodiscard]] static Bin of(Group group, Values... values) {
    return {group, {static_cast<std::uint8_t>(values)...}};
  }
  auto operator<=>(const Bin&) const = default;
};

}  // namespace bl55
