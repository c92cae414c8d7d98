#include "bl55/model/drive.hpp"

namespace bl55 {
namespace {

// Eight pin flags as a 1 in each of eight nibbles; times a level, that is eight pins at it.
constexpr auto nibbles = [] {
  std::array<std::uint32_t, 256> table{};
  for (unsigned flags = 0; flags < table.size(); ++flags) {
    for (int pin = 0; pin < 8; ++pin) table[flags] |= ((flags >> pin) & 1U) << 4 * pin;
  }
  return table;
}();

void set_segs(Pins& pins, Columns columns, Level level) {
  for (std::uint32_t& word : pins.segs) {
    word |= nibbles[columns & 0xFF] * level;
    columns >>= 8;
  }
}

}  // namespace

void add_lit_pixels(Glass& glass, const Part& part, const Pins& pins) {
  for (int com = 0; com < part.coms; ++com) {
    const Level level = pins.com(com);
    if (level != 0 && level != full_level) continue;
    for (int seg = 0; seg < part.segs; ++seg) {
      if (pins.seg(seg) == full_level - level) glass[com] |= column_bit(seg);
    }
  }
}

int active_coms(const Part& part, const Registers& registers) {
  return part.is_pcf() ? registers.mux : part.coms;
}

Levels levels_for(const Part& part, const Registers& registers) {
  if (part.commands == CommandSet::Bl55080) return {.other_com = 9, .seg_off = 6};
  if (registers.half_bias == 0 && registers.mux != 1) return {.other_com = 8, .seg_off = 4};
  return part.is_pcf() ? Levels{.other_com = 6, .seg_off = 0}
                       : Levels{.other_com = 6, .seg_off = 6};
}

Pins drive(const Part& part, const HalfSlot& half_slot) {
  const auto oriented = [&](Level at_a) -> Level {
    return half_slot.polarity == Polarity::A ? at_a : full_level - at_a;
  };
  unsigned selected = 1U << half_slot.slot;
  for (int spare = half_slot.mux; spare < part.coms; ++spare) {
    if (slot_of_com(spare, half_slot.mux) == half_slot.slot) selected |= 1U << spare;
  }
  const unsigned others = ((1U << part.coms) - 1) & ~selected;
  Pins pins;
  pins.coms =
      nibbles[selected] * oriented(0) + nibbles[others] * oriented(half_slot.levels.other_com);
  set_segs(pins, all_columns(part) & half_slot.on, oriented(full_level));
  set_segs(pins, all_columns(part) & ~half_slot.on, oriented(half_slot.levels.seg_off));
  return pins;
}

Pins idle_pins(const Part& part) {
  Pins pins;
  if (!part.is_pcf()) return pins;
  pins.coms = nibbles[(1U << part.coms) - 1] * full_level;
  set_segs(pins, all_columns(part), full_level);
  return pins;
}

}  // namespace bl55
