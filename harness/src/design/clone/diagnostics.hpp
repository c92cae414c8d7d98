#pragma once

#include <string>

#include "base/support/process.hpp"
#include "design/clone/clone_file.hpp"

namespace bl55::clone {

/// The directive that makes Verilator give this file and line for the line that follows. It would
/// cut the name at a space, so spaces become no-break ones, which `with_spaces` turns back.
[[nodiscard]] std::string line_mark(std::string_view file, int line);
[[nodiscard]] std::string with_spaces(std::string message);

/// Throws InputError, at the line of the clone file that is to blame, if Verilator failed or found
/// that one of the clone file's expressions has the wrong width or selects absent bits.
void check_verilator(const CloneFile& file, const ProcessResult& result);

/// Throws InputError for a message "bl55_clone_file:line: cause" about a wrapper.
[[noreturn]] void blame_expression(const CloneFile& file, const std::string& message);

/// A note for each module that Verilator found a second definition of.
[[nodiscard]] std::vector<std::string> modules_defined_twice(const ProcessResult& result);

}  // namespace bl55::clone
