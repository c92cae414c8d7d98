#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

// Beside a clone, the shim's files lie in one folder.
#if __has_include("abi.hpp")
#include "abi.hpp"
#else
#include "bl55/shim/abi.hpp"
#endif

// Turns the ways in which a design presents its pins into voltages. It knows no simulator.
namespace bl55::pins {

enum class Style : std::uint8_t { Code, Switches, Average, Volts };

/// Pins are numbered as in `abi::Outputs::voltages`. `Bits` has a bit for each.
inline constexpr int first_seg = 8;
inline constexpr int pin_count = 48;
using Bits = std::uint64_t;
inline constexpr int twelfth = abi::full_voltage / 12;

[[nodiscard]] constexpr Bits present(int coms, int segs) {
  return ((Bits{1} << coms) - 1) | ((Bits{1} << segs) - 1) << first_seg;
}

/// Sets a pin's voltage, and its nearest twelfth.
inline void set_voltage(abi::Outputs& outputs, int pin, std::int16_t voltage) {
  constexpr int no_level = 15;
  outputs.voltages[pin] = voltage;
  const auto level = static_cast<std::uint32_t>(
      voltage <= abi::pin_shorted ? no_level
                                  : std::clamp((voltage + twelfth / 2) / twelfth, 0, no_level - 1));
  std::uint32_t& word = pin < first_seg ? outputs.coms : outputs.segs[(pin - first_seg) / 8];
  const int shift = 4 * (pin % 8);
  word = (word & ~(0xFU << shift)) | level << shift;
}

template <class Visit>
void for_each_pin(Bits pins, Visit visit) {
  for (; pins != 0; pins &= pins - 1) visit(__builtin_ctzll(pins));
}

/// One analog switch of every pin.
struct Switch {
  Bits closed = 0;
  std::int16_t voltage = 0;
};

template <class Switches>
void decode_switches(const Switches& switches, Bits pins, abi::Outputs& outputs) {
  for_each_pin(pins, [&](int pin) {
    std::int16_t voltage = abi::pin_floating;
    for (const Switch& one : switches) {
      if ((one.closed >> pin & 1) == 0 || one.voltage == voltage) continue;
      voltage = voltage == abi::pin_floating ? one.voltage : abi::pin_shorted;
    }
    set_voltage(outputs, pin, voltage);
  });
}

[[nodiscard]] inline std::int16_t from_volts(double volts, double drive_volts) {
  constexpr double limit = 32'000;
  if (std::isnan(volts)) return abi::pin_undefined;
  return static_cast<std::int16_t>(
      std::lround(std::clamp(volts / drive_volts * abi::full_voltage, -limit, limit)));
}

/// The mean of one-bit pins over windows that follow each other without gap or overlap, so that
/// the mean of many windows is exact. Time may be in any unit.
///
/// PWM pins move together, and so show only a few patterns in a window. A change therefore adds
/// its time to one pattern, and the work for each pin is done once a window, if at all.
class Averager {
 public:
  Averager() = default;
  Averager(std::int64_t now, std::int64_t window, Bits bits)
      : bits_(bits), since_(now), window_(window), end_(now + window) {}

  [[nodiscard]] Bits bits() const { return bits_; }
  [[nodiscard]] std::int64_t window_end() const { return end_; }

  /// The pins are these from `now` on, which is not past the window's end.
  void set(std::int64_t now, Bits bits) {
    size_t at = 0;
    while (at < used_ && patterns_[at].bits != bits_) ++at;
    if (at == patterns_.size()) {
      add_up();
      at = 0;
      overflowed_ = true;
    }
    if (at == used_) patterns_[used_++] = {bits_, 0};
    patterns_[at].time += now - since_;
    since_ = now;
    bits_ = bits;
  }

  /// Ends the window and begins the next. `outputs` holds the means of the window before.
  void close(Bits pins, abi::Outputs& outputs) {
    set(end_, bits_);
    end_ += window_;
    const bool repeats = !overflowed_ && used_ == used_before_ &&
                         std::equal(patterns_.begin(), patterns_.begin() + used_, before_.begin(),
                                    [](const Pattern& a, const Pattern& b) {
                                      return a.bits == b.bits && a.time == b.time;
                                    });
    if (!repeats) {
      before_ = patterns_;
      used_before_ = overflowed_ ? 0 : used_;
      add_up();
      const double scale = abi::full_voltage / static_cast<double>(window_);
      for_each_pin(pins, [&](int pin) {
        set_voltage(
            outputs, pin,
            static_cast<std::int16_t>(std::lround(static_cast<double>(high_[pin]) * scale)));
      });
      high_ = {};
    }
    used_ = 0;
    overflowed_ = false;
  }

 private:
  struct Pattern {
    Bits bits;
    std::int64_t time;
  };

  void add_up() {
    for (size_t at = 0; at < used_; ++at) {
      for_each_pin(patterns_[at].bits, [&](int pin) { high_[pin] += patterns_[at].time; });
    }
    used_ = 0;
  }

  Bits bits_ = 0;
  std::int64_t since_ = 0;
  std::int64_t window_ = 1;
  std::int64_t end_ = 1;
  std::array<Pattern, 8> patterns_{};
  std::array<Pattern, 8> before_{};
  size_t used_ = 0;
  size_t used_before_ = 0;
  bool overflowed_ = false;
  std::array<std::int64_t, 64> high_{};
};

}  // namespace bl55::pins
