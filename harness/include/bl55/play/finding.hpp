#pragma once

#include <optional>
#include <string>

#include "bl55/vector/vector.hpp"

namespace bl55 {

/// Why a vector failed.
struct Finding {
  enum class Kind : std::uint8_t {
    Mismatch,     ///< The model and the clone disagree.
    Expectation,  ///< The model disagrees with the vector.
    Fault,        ///< The clone stopped, or holds the bus.
  };
  /// What was looked at. `index` says which one.
  enum class Signal : std::uint8_t {
    Sda,
    Scl,
    Sync,
    Com,       ///< By pin.
    Seg,       ///< By pin.
    Memory,    ///< By column.
    Register,  ///< By the Register's number.
    Pixel,     ///< Lit or dark; by SEG pin, with `row` as its COM pin. So are the next two.
    Rms,
    Dc,
    Inversion,
    FrameRate,
    BlinkPeriod,
    Simulation,
  };

  Kind kind = Kind::Mismatch;
  Signal signal = Signal::Simulation;
  int index = 0;
  int row = 0;
  std::string expected{};
  std::string actual{};
  std::string detail{};        ///< More about it, such as that it was a glitch. May be empty.
  std::optional<Rule> rule{};  ///< The rule that the comparison rests on.

  int device = 0;
  Position position{};    ///< In the vector file.
  std::int64_t step = 0;  ///< Counts the steps played, from 1; 0 is the power-on.
  Time time{};
  std::int64_t clock = 0;   ///< Of the clone.
  std::int64_t frame = -1;  ///< The model's frame number; -1 while its scan is stopped.
  int half_slot = 0;
  bool needs_real_pacing = false;  ///< It is about a width that fast pacing cannot show.

  bool depends_on_power_up = false;  ///< The vector passes from another power-up state.
  bool operator==(const Finding&) const = default;
};

/// "sda", "seg39", "ram[5]", "pointer", "pixel com1/seg4" and so on.
[[nodiscard]] std::string signal_name(const Finding& finding);

/// What failures of one cause tend to share: the kind of signal and the rule, but not the pin,
/// column or time. "ram, rule pcf.fill", "pointer, rule pcf.advance".
[[nodiscard]] std::string signature_of(const Finding& finding);

/// "A5" or "Ax", or "0b10x1" where the mask splits a digit.
[[nodiscard]] std::string hex_digits(Masked bits, int digits);

/// Thrown by a listener to end the run. The player adds the step, and the time if it is 0.
struct Failure {
  Finding finding;
};

}  // namespace bl55
