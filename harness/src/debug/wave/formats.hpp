#pragma once

#include <filesystem>
#include <optional>

#include "bl55/play/finding.hpp"
#include "debug/wave/signals.hpp"

namespace bl55::wave {

// Both throw InputError, and leave no half-written file.
void write_vcd(const std::filesystem::path& path, const Wave& wave);
void write_fst(const std::filesystem::path& path, const Wave& wave);

/// What GTKWave shows first.
struct View {
  const Part* part = nullptr;
  std::optional<Finding> finding{};
  Stamp marker = 0;
  Stamp span = 0;  ///< Roughly the stretch to fit in the window.
};

/// A GTKWave save file, to lie beside the wave file.
[[nodiscard]] std::string save_file_text(const std::filesystem::path& wave_file, const Wave& wave,
                                         const View& view);

}  // namespace bl55::wave
