#pragma once

#include "bl55/lockstep/lockstep.hpp"

namespace bl55::test {

/// Bugs in a copy of our own BL55076, each under this `$variant`.
enum class Bug : std::uint8_t {
  None,
  WrapsEarly,    ///< The pointer wraps after column 38.
  RowsReversed,  ///< Each half of a data byte is stored last bit first.
  LosesBlink,    ///< The high bit of `blink` is dropped.
  WrongAck,      ///< The chip with a byte's first column acknowledges it.
  ShiftedGlass,  ///< Each SEG pin shows the column before its own.
  WrongPolarity,
  FrameLate,  ///< A frame shows the RAM as it was a frame before.
  WearsOut,   ///< SEG3 lights from frame 100,000 on.
};

/// The clone file, with every probe.
[[nodiscard]] std::filesystem::path faulty_clone_file();
[[nodiscard]] Setup faulty_setup(Bug bug, Comparison comparison = Comparison::Exact);
/// The arguments, followed by the flags that hold that clone to `exact`.
[[nodiscard]] std::vector<std::string> against(Bug bug, std::vector<std::string> arguments);

}  // namespace bl55::test
