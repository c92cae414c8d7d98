#pragma once

#include <map>
#include <vector>

#include "design/clone/signal.hpp"

namespace bl55::clone {

/// One signal for all of a role's pins, or one for each, pin 0 first.
using Signals = std::vector<Signal>;

struct SwitchWiring {
  Signals com;
  Signals seg;
  Text twelfths;
};

/// A port that the wrapper joins to something. Others are left open.
struct JoinedPort {
  Port port;
  std::optional<Text> tie{};
  /// Of an input or inout, from its least significant bit: the role and the bit of it that drives
  /// each, if one does. Empty if none does.
  std::vector<std::optional<std::pair<Role, int>>> drivers{};
};

/// How a design is joined to the harness, and what clocks it.
struct Wiring {
  std::string top;
  std::map<Role, Signals> connections;
  std::vector<SwitchWiring> switches;
  std::map<std::string, JoinedPort> ports;
  /// Of the oscillator cells, or 0. In a design without `clk_i`, the fast one takes its place.
  double fast_cell_hertz = 0;
  double slow_cell_hertz = 0;
  bool simulates_delays = false;
  std::vector<std::string> notes;

  [[nodiscard]] bool has(Role role) const { return connections.contains(role); }
  [[nodiscard]] bool cell_is_clock() const { return !has(Role::Clock) && fast_cell_hertz != 0; }
  [[nodiscard]] bool has_clock() const { return has(Role::Clock) || cell_is_clock(); }
};

/// Throws InputError for a port that is missing, left over, or of the wrong direction or width.
[[nodiscard]] Wiring wire(const CloneFile& file, const TopModule& top);

[[nodiscard]] abi::Features features_of(const Wiring& wiring, const Part& part);

/// The roles that still need a port, when a clone has those in `found`.
[[nodiscard]] std::vector<Role> missing_roles(EnumSet<Role> found);

/// Whether, by its name, the design may drive SDA, SCL or SYNC through this port.
[[nodiscard]] bool looks_like_bus_output(const Port& port, const Part& part);

}  // namespace bl55::clone
