#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "bl55/model/part.hpp"

namespace bl55::clone {

struct StarterRequest {
  std::vector<std::filesystem::path> sources;
  std::vector<std::filesystem::path> include_dirs;
  std::vector<std::string> defines;  ///< NAME or NAME=VALUE.
  const Part* part = nullptr;        ///< Guessed if null.
  std::string top;                   ///< Guessed if empty.
  std::filesystem::path folder;      ///< Where the clone file will be.
};

struct Starter {
  std::string text;
  std::vector<std::string> to_do;  ///< What could not be guessed.
};

/// A commented clone file for these sources. Throws InputError.
[[nodiscard]] Starter write_starter(const StarterRequest& request);

}  // namespace bl55::clone
