#pragma once

#include <map>

#include "design/clone/wiring.hpp"

namespace bl55::clone {

struct Connection {
  Port port;
  bool inverted = false;
};

/// Which port plays which role, going by names, directions and widths.
[[nodiscard]] std::map<Role, Connection> guess_roles(const TopModule& top);

}  // namespace bl55::clone
