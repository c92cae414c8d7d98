#pragma once

#include <cstdlib>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "design/clone/roles.hpp"

namespace bl55::clone {

struct Range {
  int left = 0;
  int right = 0;

  [[nodiscard]] int size() const { return std::abs(left - right) + 1; }
  /// How far an index is from the right end, which is the least significant. It may be outside.
  [[nodiscard]] int offset_of(int index) const {
    return left >= right ? index - right : right - index;
  }
  [[nodiscard]] int index_at(int offset) const {
    return left >= right ? right + offset : right - offset;
  }
};

struct Port {
  std::string name;
  Direction direction = Direction::Input;
  int width = 1;  ///< Of one element. 0 for a type that is not made of bits.
  bool is_real = false;
  std::vector<Range> packed{};   ///< The outermost first. One at least, unless `width` is 0.
  std::optional<Range> array{};  ///< Unpacked.

  [[nodiscard]] int elements() const { return array ? array->size() : 0; }
  [[nodiscard]] int bits() const { return array ? width * array->size() : width; }
};

struct Parameter {
  std::string name;
  std::optional<double> value;  ///< If it is a number.
};

/// A module's instance.
struct Cell {
  std::string module;
  std::string place;  ///< As file:line.
  double hertz = 0;   ///< Of an oscillator that has our model.
};

/// What a design does with time.
struct Timing {
  std::set<std::string> delaying_modules;
  std::string first_delay;  ///< As file:line.
  /// Where a process makes a clock from delays, or waits for an event midway. Empty if none does.
  std::string needs_delays;
};

struct TopModule {
  std::string name;
  std::vector<Port> ports;
  std::vector<Parameter> parameters;
  Timing timing;
  std::vector<Cell> oscillators;
  std::vector<Cell> empty_cells;  ///< Of modules that have outputs and no logic.
};

/// The modules that nothing instantiates, from the output of `verilator --xml-only --timing`.
[[nodiscard]] std::vector<TopModule> read_top_modules(std::string_view xml);

}  // namespace bl55::clone
