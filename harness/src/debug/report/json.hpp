#pragma once

#include <filesystem>

#include "bl55/campaign/results.hpp"

namespace bl55 {

inline constexpr int results_format = 1;

[[nodiscard]] std::string to_json(const Results& results);

/// Reads what `to_json` wrote. Throws InputError.
[[nodiscard]] Results read_results(const std::filesystem::path& path);

}  // namespace bl55
