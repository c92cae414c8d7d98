#pragma once

#include <string>

namespace bl55 {

// Both throw std::runtime_error, whose text names the file and the cause.

/// Up to `most` bytes.
[[nodiscard]] std::string read_start_of(const std::string& path, size_t most);
/// The file appears whole or not at all. A device or pipe is written directly.
void write_whole(const std::string& path, const std::string& text);

}  // namespace bl55
