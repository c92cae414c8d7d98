#pragma once

#include <optional>
#include <set>
#include <vector>

#include "run/discover/bench.hpp"

namespace bl55::discover {

/// What COM0, the lit SEG pin and the dark one show together.
using Showing = std::set<std::array<int, 3>>;

/// The values that last in a trace, each divided by `unit` and rounded.
[[nodiscard]] Showing showing_of(const Trace& trace, double unit);
/// The same in twelfths, as the part must show it.
[[nodiscard]] Showing showing_of(const Part& part, bool half_bias);

/// The levels that a pin's bits choose among, in rising order.
struct Ladder {
  enum class Choice : std::uint8_t { ByNumber, ByOneHigh, ByOneLow };

  Choice choice = Choice::ByNumber;
  std::vector<int> taps{};
  std::vector<int> half_bias_taps{};  ///< If an output of the design moves the taps.

  [[nodiscard]] bool explains(const Showing& codes, const Part& part, bool half_bias) const;
};

/// The ladders that a designer might build with so many bits a pin. None is fitted to what a
/// design shows, as that would take a wrong level for part of its code.
[[nodiscard]] std::vector<Ladder> usual_ladders(const Part& part, int bits);

/// Verilog for the level of a `$code`. A code without a tap gets 15, which is no level.
[[nodiscard]] std::string level_expression(const std::vector<int>& taps, int bits);

}  // namespace bl55::discover
