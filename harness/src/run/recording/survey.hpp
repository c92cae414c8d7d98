#pragma once

#include "run/recording/quality.hpp"

namespace bl55::recording {

/// What must be known of a recording before it can be judged.
struct Survey {
  Probes probes{};  ///< Before they have read anything.
  double unit = 1;  ///< The seconds in the file's unit of time.
  bool sa0 = false;
  std::optional<Quality> quality{};  ///< If the pins are voltages.
  /// Between an instrument's samples, if they are evenly spaced; else 0.
  double interval = 0;
};

/// Reads as little of the file as shows the first frames and the chip's address. Throws InputError.
[[nodiscard]] Survey survey(const std::filesystem::path& path, const CheckOptions& options);

}  // namespace bl55::recording
