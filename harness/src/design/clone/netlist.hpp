#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "design/clone/roles.hpp"

namespace bl55::clone {

struct Port {
  std::string name;
  Direction direction = Direction::Input;
  int width = 1;     ///< Of one element. 0 for a type that is not made of bits.
  int elements = 0;  ///< Of an unpacked array; otherwise 0.
  int left_index = 0;
  int right_index = 0;

  [[nodiscard]] int bits() const { return elements == 0 ? width : width * elements; }
};

struct TopModule {
  std::string name;
  std::vector<Port> ports;
  std::vector<std::string> parameters;
};

/// The modules that nothing instantiates, from the output of `verilator --xml-only`.
[[nodiscard]] std::vector<TopModule> read_top_modules(std::string_view xml);

}  // namespace bl55::clone
