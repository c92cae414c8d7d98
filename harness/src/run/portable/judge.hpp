#pragma once

#include "bl55/lockstep/lockstep.hpp"
#include "run/portable/window.hpp"

namespace bl55 {

/// Where the judges of one device's glass, blinking and SYNC send their verdicts.
class Court {
 public:
  virtual ~Court() = default;
  /// Throws Failure.
  virtual void reject(Finding finding) = 0;
  virtual void accept(Compared::Kind kind, const Glass& pixels = {}) = 0;
};

/// A stretch in which the picture stays the same. The judges look at it from `from` on.
struct Steady {
  const Part* part = nullptr;
  Picture picture{};
  Time from{};
  Tolerance tolerance{};

  /// How long a frame can be awaited before it counts as missing.
  [[nodiscard]] Time patience() const { return picture.frame * 5 / 4; }
};

}  // namespace bl55
