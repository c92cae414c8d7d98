#pragma once

#include "design/clone/clone_file.hpp"

namespace bl55::clone {

/// Adds the sources, folders and macros of a simulator's command file. Throws InputError.
void add_file_list(const Text& list, CloneFile& file);

}  // namespace bl55::clone
