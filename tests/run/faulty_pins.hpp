#pragma once

#include "bl55/clone/clone.hpp"

namespace bl55::test {

/// As in faulty_bl55076.sv.
enum class Fault : std::uint8_t {
  // clang-format off
  Sound, NoAck, SdaGlitch, WrongLevel, SegGlitch, GlitchAtBoundary, TickEarly, NoSync, WrongRam,
  WrongRegister, SlowTicks, SlowStart, TooSlowStart,
  // clang-format on
};

[[nodiscard]] std::shared_ptr<const Clone> faulty(Fault fault);

}  // namespace bl55::test
