#pragma once

#include <array>
#include <cstdint>

#include "bl55/model/state.hpp"

namespace bl55 {

/// A pin's voltage in twelfths of the drive voltage.
using Level = std::uint8_t;
inline constexpr Level full_level = 12;

/// Every COM and SEG level, packed as on a clone's ports: four bits a pin, pin 0 lowest.
/// Pins that a part lacks are 0.
struct Pins {
  std::uint32_t coms = 0;
  std::array<std::uint32_t, max_segs / 8> segs{};

  [[nodiscard]] constexpr Level com(int pin) const { return (coms >> (4 * pin)) & 15; }
  [[nodiscard]] constexpr Level seg(int pin) const {
    return (segs[pin / 8] >> (4 * (pin % 8))) & 15;
  }
  bool operator==(const Pins&) const = default;
};

/// The lit pixels, by COM pin.
using Glass = std::array<Columns, max_coms>;

/// Adds the pixels whose two pins are the whole drive voltage apart.
void add_lit_pixels(Glass& glass, const Part& part, const Pins& pins);

enum class Polarity : std::uint8_t { A, B };

/// A row of the level table at polarity A. Polarity B is its mirror image (drive.levels).
struct Levels {
  Level other_com = 0;
  Level seg_off = 0;

  bool operator==(const Levels&) const = default;
};

/// The number of slots in a frame.
[[nodiscard]] int active_coms(const Part& part, const Registers& registers);
[[nodiscard]] Levels levels_for(const Part& part, const Registers& registers);
/// The slot in which a COM pin is selected; spare pins copy active ones (pcf.spare-com).
[[nodiscard]] constexpr int slot_of_com(int com, int mux) {
  return mux == 3 && com == 3 ? 1 : com % mux;
}

struct HalfSlot {
  int mux = 0;
  int slot = 0;
  Polarity polarity = Polarity::A;
  Levels levels{};
  Columns on = 0;
};

[[nodiscard]] Pins drive(const Part& part, const HalfSlot& half_slot);
/// The pins of a chip that drives nothing (pcf.off, bu.start-stop).
[[nodiscard]] Pins idle_pins(const Part& part);

}  // namespace bl55
