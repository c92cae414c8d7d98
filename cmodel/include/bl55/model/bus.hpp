#pragma once

#include <cstdint>

namespace bl55 {

/// True is high.
struct BusLines {
  bool scl = true;
  bool sda = true;

  bool operator==(const BusLines&) const = default;
};

/// What a chip takes the current byte for. Idle also covers other devices' transfers.
enum class Phase : std::uint8_t { Idle, Address, Command, Data, Read };

/// What one change of the lines meant to one chip.
struct BusEvent {
  enum class Kind : std::uint8_t {
    None,
    Start,
    Stop,
    Address,  ///< Ours or foreign: see `acknowledged`.
    Command,
    Nibble,  ///< BL55072A stored the first column of a data byte, from the top half of `byte`.
    Data,
    Read,  ///< The chip sent the last bit of `byte`.
  };

  Kind kind = Kind::None;
  std::uint8_t byte = 0;
  bool acknowledged = false;
  Phase cut_phase = Phase::Idle;  ///< Start and Stop: the byte they cut short,
  std::uint8_t cut_bits = 0;      ///< and its clocks that had counted. 8 is the ACK slot.

  bool operator==(const BusEvent&) const = default;
};

}  // namespace bl55
