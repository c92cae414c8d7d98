#pragma once

#include <map>
#include <optional>
#include <string>

#include "bl55/model/time.hpp"
#include "design/clone/netlist.hpp"

// What the names, directions and widths of a design's ports suggest.
namespace bl55::clone {

struct Connection {
  std::string port;  ///< Or a pattern.
  bool inverted = false;
};

/// Which port plays which role, apart from the COM and SEG pins.
[[nodiscard]] std::map<Role, Connection> guess_roles(const TopModule& top);

/// The rate that a parameter gives for the system clock, or else the clock port's name.
[[nodiscard]] std::optional<Frequency> guess_clock(const TopModule& top, const std::string& port);

/// Whether an input with no role should be high, as an enable or an active-low test pin should.
[[nodiscard]] bool rests_high(const Port& port);

}  // namespace bl55::clone
