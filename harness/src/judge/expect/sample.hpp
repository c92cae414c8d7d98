#pragma once

#include "bl55/model/bus.hpp"
#include "bl55/model/drive.hpp"
#include "bl55/model/time.hpp"

namespace bl55 {

/// Every COM and SEG pin, each as a fraction of the drive voltage or as one of the named values.
struct Voltages {
  using Value = std::int16_t;
  static constexpr int count = max_coms + max_segs;
  static constexpr Value full = 12 * 1024;
  static constexpr Value undefined = -32768;  ///< X.
  static constexpr Value floating = -32767;   ///< Z.
  static constexpr Value shorted = -32766;
  static constexpr Value unobserved = -32765;

  std::array<Value, count> pins{};  ///< COM0 to COM7, then the SEG pins.

  [[nodiscard]] static constexpr bool is_voltage(Value value) { return value > unobserved; }
  /// Fractions far beyond the rails are clipped.
  [[nodiscard]] static Value of(double fraction);
  [[nodiscard]] static Voltages of(const Pins& levels);
  [[nodiscard]] static Voltages all(Value value);

  [[nodiscard]] Value& com(int pin) { return pins[pin]; }
  [[nodiscard]] Value& seg(int pin) { return pins[max_coms + pin]; }
  bool operator==(const Voltages&) const = default;
};

/// What a chip does to an open-drain line.
enum class Pull : std::uint8_t { Released, Low, High, Undefined, Unobserved };

struct Pulls {
  Pull sda = Pull::Released;
  Pull scl = Pull::Released;
  Pull sync = Pull::Released;
  bool operator==(const Pulls&) const = default;
};

/// One chip and its surroundings, from `time` until that chip's next sample.
struct Sample {
  Time time{};
  int device = 0;
  BusLines master{};          ///< The bus as everything but the chips leaves it, spikes and all.
  bool outside_sync = false;  ///< Something other than a chip pulls SYNC low.
  Pulls pulls{};
  Voltages pins{};
};

}  // namespace bl55
