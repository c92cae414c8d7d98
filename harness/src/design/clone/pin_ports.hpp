#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bl55/model/part.hpp"
#include "design/clone/netlist.hpp"

namespace bl55::clone {

/// The ports that hold a design's COM pins, or its SEG pins, and how a clone file names them.
struct PinGroup {
  std::vector<std::string> ports;
  /// For `com_o` or `seg_o`: one text, or one for each pin.
  std::vector<std::string> whole;
  /// The same for each bit of a pin, should the bits turn out to be switches.
  std::vector<std::vector<std::string>> by_bit;
  /// Verilog for each pin's bits together. Empty for reals.
  std::vector<std::string> codes;

  /// Of one pin; 0 for a `real`.
  [[nodiscard]] int bits() const { return static_cast<int>(by_bit.size()); }
};

struct PinPorts {
  PinGroup com;
  PinGroup seg;
};

/// Going by names and widths: one port for all pins, a numbered port for each, or a port for each
/// switch. None if the ports do not fit the part.
[[nodiscard]] std::optional<PinPorts> guess_pins(const TopModule& top, const Part& part);

}  // namespace bl55::clone
