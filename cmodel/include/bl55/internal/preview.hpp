#pragma once

#include "bl55/model/drive.hpp"

namespace bl55 {

/// What a chip's glass settles to if the bus leaves it alone, in the bright half of any blink.
struct Preview {
  Glass lit{};
  Glass unwritten{};  ///< Pixels that show RAM outside `written`. They are not in `lit`.
  int coms = 0;       ///< In use; 0 while the display is off.
  bool blinks = false;

  bool operator==(const Preview&) const = default;
};

[[nodiscard]] Preview preview_of(const Part& part, const State& state, const Ram& written);

}  // namespace bl55
