#pragma once

#include "debug/diagnosis/transcript.hpp"

namespace bl55 {

/// Commands that set some registers to the values that they have, and so change nothing in a
/// correct chip.
struct Restatement {
  RegisterSet sets{};
  std::vector<std::uint8_t> opcodes{};  ///< Without their C bits.
};

/// Those that the B and R rules allow after this token. The ones of one command come first.
[[nodiscard]] std::vector<Restatement> restatements_after(const Transcript::Item& item);

/// The opcode that switches the display on and changes as little else as it can.
[[nodiscard]] std::uint8_t display_on(const Chip& chip);

}  // namespace bl55
