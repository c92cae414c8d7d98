#pragma once

#include "debug/diagnosis/bus_history.hpp"

namespace bl55 {

/// A vector without repeats as the model alone takes it, token by token, for one device.
struct Transcript {
  struct Item {
    Token token{};
    Chip chip{};          ///< After the token.
    RegisterSet known{};  ///< The registers that the B and R rules decide by then.
    /// Its place in `lines`. For the bits of an unfinished byte, that byte's. May be past the end.
    size_t line = 0;
  };

  std::vector<Item> items{};
  std::vector<BusLine> lines{};
  /// The device's SDA after each fall of SCL in the last token: '0', '1', or 'x' for unknown.
  std::string last_reply{};
  State end{};
  Ram known_ram{};  ///< At the end.
};

[[nodiscard]] Transcript transcribe(const Vector& vector, int device);

/// The vector with `tokens` in place of its tokens `first` to `end` - 1, counted across its steps.
[[nodiscard]] Vector spliced(Vector vector, size_t first, size_t end,
                             const std::vector<Token>& tokens);

}  // namespace bl55
