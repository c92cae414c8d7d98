#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "design/clone/draft.hpp"

namespace bl55::clone {

struct StarterRequest {
  std::vector<std::filesystem::path> sources;
  std::vector<std::filesystem::path> file_lists;
  std::vector<std::filesystem::path> include_dirs;
  std::vector<std::string> defines;  ///< NAME or NAME=VALUE.
  const Part* part = nullptr;        ///< Guessed if null.
  std::string top;                   ///< Guessed if empty.
  std::filesystem::path folder;      ///< Where the clone file will be.
  /// For sources that Verilator cannot read: sets the simulator to try, and returns any tops that
  /// it finds.
  std::function<std::vector<TopModule>(CloneFile&)> other_simulator{};
};

/// What the names and widths of the design's ports suggest. It says nothing yet of a pin's level.
/// Throws InputError.
[[nodiscard]] Draft draft_from_names(const StarterRequest& request);

/// Whether the draft names a port for every role that a run needs.
[[nodiscard]] bool can_run(const Draft& draft);

}  // namespace bl55::clone
