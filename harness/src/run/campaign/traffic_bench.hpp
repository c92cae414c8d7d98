#pragma once

#include "run/random/driver.hpp"

namespace bl55 {

/// One chip on any straps, with a vector being written for it. Its registers and RAM are known.
struct TrafficBench {
  TrafficBench(const CloneTraits& traits, std::string_view label, std::uint64_t seed,
               std::int64_t index, Vector header);

  [[nodiscard]] Time frame() const { return script.board().nominal_frame(0, driver.registers()); }
  /// Long enough for a glass that froze or went blank meanwhile to get wrong voltages.
  [[nodiscard]] Time pause() const {
    return std::chrono::round<std::chrono::microseconds>(frame() / 10);
  }

  Dice dice;
  Script script;
  Driver driver;
};

}  // namespace bl55
