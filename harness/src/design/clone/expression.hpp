#pragma once

#include <string>

#include "design/clone/clone_file.hpp"

// The Verilog that a clone file holds, as the wrapper needs it.
namespace bl55::clone {

/// A $name that an expression may use, and the Verilog that stands for it.
struct Variable {
  std::string_view name;
  std::string verilog;
};

/// Marked, so that Verilator's messages about it name `expression_file` and this line.
[[nodiscard]] std::string placed(const std::string& verilog, Position position);

/// Placed, and with its variables and `$variant` replaced.
[[nodiscard]] std::string expression(const Text& source,
                                     std::initializer_list<Variable> variables = {});

/// A parameter's value as Verilog. Text that is neither a number nor from a package is a string.
[[nodiscard]] std::string parameter_value(const std::string& text);

inline constexpr std::string_view expression_file = "bl55_clone_file";

}  // namespace bl55::clone
