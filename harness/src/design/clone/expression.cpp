#include "design/clone/expression.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "base/support/text.hpp"

namespace bl55::clone {
namespace {

/// On one line, and with YAML's ways to write a number translated.
std::string as_verilog(std::string text) {
  std::ranges::replace(text, '\n', ' ');
  if (text.starts_with("0x")) return text.replace(0, 2, "'h");
  if (text.starts_with("0b")) return text.replace(0, 2, "'b");
  return lowercase(text) == "true" ? "1" : lowercase(text) == "false" ? "0" : text;
}

}  // namespace

std::string placed(const std::string& verilog, Position position) {
  // The second mark keeps a complaint about the next token on the clone file's line too.
  return fmt::format("\n`line {0} \"{1}\" 0\n{2}\n`line {0} \"{1}\" 0\n", position.line,
                     expression_file, verilog);
}

std::string expression(const Text& source, std::initializer_list<Variable> variables) {
  std::string verilog = as_verilog(source.text);
  const auto substitute = [&verilog](const Variable& variable) {
    for (size_t at = 0; (at = verilog.find(variable.name, at)) != std::string::npos; ++at) {
      const size_t end = at + variable.name.size();
      if (end < verilog.size() && is_identifier(std::string{'_', verilog[end]})) continue;
      verilog.replace(at, variable.name.size(), variable.verilog);
    }
  };
  std::ranges::for_each(variables, substitute);
  substitute({"$variant", "bl55_variant"});
  return placed(verilog, source.position);
}

std::string parameter_value(const std::string& text) {
  std::string verilog = as_verilog(text);
  if (verilog.find_first_of("0123456789'\"-({") == 0 || verilog.find("::") != std::string::npos) {
    return verilog;
  }
  std::ostringstream string;
  string << std::quoted(verilog);
  return string.str();
}

}  // namespace bl55::clone
