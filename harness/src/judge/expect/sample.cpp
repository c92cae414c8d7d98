#include "judge/expect/sample.hpp"

#include <algorithm>
#include <cmath>

namespace bl55 {

Voltages::Value Voltages::of(double fraction) {
  return static_cast<Value>(std::lround(std::clamp(fraction, -2.0, 2.0) * full));
}

Voltages Voltages::of(const Pins& levels) {
  Voltages voltages;
  for (int word = 0; word < count / 8; ++word) {
    const std::uint32_t nibbles = word == 0 ? levels.coms : levels.segs[word - 1];
#pragma GCC unroll 8
    for (int pin = 0; pin < 8; ++pin) {
      voltages.pins[8 * word + pin] = (nibbles >> 4 * pin & 15) * (full / full_level);
    }
  }
  return voltages;
}

Voltages Voltages::all(Value value) {
  Voltages voltages;
  voltages.pins.fill(value);
  return voltages;
}

}  // namespace bl55
