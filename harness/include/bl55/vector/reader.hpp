#pragma once

#include <filesystem>
#include <string_view>

#include "bl55/vector/vector.hpp"

namespace bl55 {

/// The file's vector, followed by a copy for each part under `also`. Throws InputError.
[[nodiscard]] std::vector<Vector> read_vectors(const std::filesystem::path& path);

/// The file's vector for its own `chip` or `devices`. Throws InputError.
[[nodiscard]] Vector read_vector(const std::filesystem::path& path);
[[nodiscard]] Vector parse_vector(std::string_view yaml, const std::string& file = "<text>");

/// A file itself, or the .yaml and .yml files under a folder, sorted.
/// Throws InputError if there are none.
[[nodiscard]] std::vector<std::filesystem::path> find_vector_files(
    const std::filesystem::path& path);

}  // namespace bl55
