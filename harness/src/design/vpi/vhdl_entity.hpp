#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "design/clone/roles.hpp"

namespace bl55::vpi {

/// The head of a VHDL entity, as text that a bench around it can repeat. Names are in lower case.
struct VhdlEntity {
  struct Item {
    std::string name;
    clone::Direction direction = clone::Direction::Input;
    std::string type;  ///< With any default value.
  };

  std::string name;
  std::string context;  ///< Its `library` and `use` clauses.
  std::vector<Item> generics;
  std::vector<Item> ports;
};

/// The text need not be valid VHDL.
[[nodiscard]] std::vector<VhdlEntity> read_entities(std::string_view vhdl);

}  // namespace bl55::vpi
