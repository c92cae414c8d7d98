#pragma once

#include <cstdint>

#include "bl55/model/state.hpp"

namespace bl55 {

/// What a piece of display data did.
struct Stored {
  Ram bits{};                ///< Ones where a RAM bit was written.
  bool acknowledged = true;  ///< Whether the last column was this chip's.
};

/// Stores the top `count` bits of `data` from the pointer up, and steps it.
Stored store_data(const Device& device, State& state, std::uint8_t data, int count);

/// The byte that a read sends next (BU line).
[[nodiscard]] std::uint8_t read_byte(const Part& part, const State& state);

/// Steps the pointer past a byte that was read to its end.
void finish_read(const Part& part, State& state);

}  // namespace bl55
