#pragma once

#include <filesystem>

#include "design/clone/clone_file.hpp"

namespace bl55::clone {

/// The clone's shared object in `cache`, built unless it is there. Throws InputError.
[[nodiscard]] std::filesystem::path build_library(const CloneFile& file,
                                                  const BuildOptions& options,
                                                  const std::filesystem::path& cache);

}  // namespace bl55::clone
