#pragma once

#include <string>

#include <span>
#include <string>

#include "bl55/model/drive.hpp"

namespace bl55 {

/// A chip's pins for as long as they stood still.
struct Segment {
  Pins pins{};
  Time length{};
};

/// Two pictures of one glass, or of one RAM.
struct PicturePair {
  int rows = 0;
  int columns = 0;
  Glass expected{};
  Glass actual{};
  Glass unknown{};

  [[nodiscard]] Glass wrong() const;
};

/// A simple change that turns the expected picture into the actual one, over the whole of it or
/// else over the columns that are wrong: "shifted up by 1 column". Empty if there is none. A small
/// picture may fit several, and then all are named.
[[nodiscard]] std::string name_pattern(const PicturePair& pictures);

/// Whether the actual levels are the expected ones with polarities A and B exchanged.
[[nodiscard]] bool has_wrong_polarity(std::span<const Segment> expected,
                                      std::span<const Segment> actual, const Part& part);

}  // namespace bl55
