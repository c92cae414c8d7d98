#pragma once

#include <filesystem>

#include "bl55/lockstep/lockstep.hpp"

namespace bl55 {

/// Throws InputError unless the name ends in .fst or .vcd.
void check_wave_name(const std::filesystem::path& path);

/// The GTKWave save file that goes with a wave file.
[[nodiscard]] std::filesystem::path save_file_of(const std::filesystem::path& wave_file);

/// Builds the clone for tracing, runs the vector again and writes the wave and its save file: the
/// stretch before `finding`, or with none as much as fits from the start. Returns anything that the
/// user should know about it. Throws InputError.
std::string write_wave(const std::filesystem::path& path, const Vector& vector, const Setup& setup,
                       const std::optional<Finding>& finding);

}  // namespace bl55
