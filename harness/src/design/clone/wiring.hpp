#pragma once

#include <map>
#include <vector>

#include "design/clone/clone_file.hpp"
#include "design/clone/netlist.hpp"

namespace bl55::clone {

struct Connection {
  Port port;
  bool inverted = false;
};

struct Tie {
  Port port;
  Text value;
};

/// What each of the top module's ports is joined to. Outputs not named here are left open.
struct Wiring {
  std::string top;
  std::map<Role, Connection> connections;
  std::vector<Tie> ties;

  [[nodiscard]] bool has(Role role) const { return connections.contains(role); }
};

/// Throws InputError for a port that is missing, left over, or of the wrong direction or width.
[[nodiscard]] Wiring wire(const CloneFile& file, const TopModule& top);

[[nodiscard]] abi::Features features_of(const Wiring& wiring, const Part& part);

/// The roles that still need a port, when a clone has those in `found`.
[[nodiscard]] std::vector<Role> missing_roles(EnumSet<Role> found);

}  // namespace bl55::clone
