#pragma once

#include <optional>
#include <string>
#include <vector>

#include "design/clone/clone_file.hpp"
#include "design/clone/netlist.hpp"

namespace bl55::clone {

/// Some bits of a port, or else a Verilog expression over the ports.
struct Signal {
  Text source;
  std::optional<Port> port{};    ///< None for an expression.
  std::optional<int> element{};  ///< Its index in an unpacked array.
  int offset = 0;                ///< From the least significant bit.
  int width = 0;                 ///< Of one element, if it is a whole array.
  bool inverted = false;

  [[nodiscard]] bool is_whole_array() const { return port && port->array && !element; }
  [[nodiscard]] int bits() const { return is_whole_array() ? port->bits() : width; }
};

/// Letter case matters only where it tells two ports apart.
[[nodiscard]] const Port* find_port(const TopModule& top, std::string_view name);
/// Throws InputError if there is none.
[[nodiscard]] const Port& require_port(const CloneFile& file, const TopModule& top,
                                       const Text& name);

/// Reads `[!]PORT`, `[!]PORT[BIT]`, `[!]PORT[LEFT:RIGHT]` or `[!]PORT[BASE+:WIDTH]`. Anything else
/// is an expression. Throws InputError.
[[nodiscard]] Signal read_signal(const CloneFile& file, const TopModule& top, const Text& text);

/// The name of the wrapper's wire for a port, which is the port's own, so expressions can use it.
[[nodiscard]] std::string wire_name(const Port& port);
/// Verilog for one bit of that wire, counted from the least significant.
[[nodiscard]] std::string bit_name(const Signal& signal, int bit);

/// The identifiers in an expression, apart from those after a dot.
[[nodiscard]] std::vector<std::string> identifiers_in(std::string_view verilog);

}  // namespace bl55::clone
