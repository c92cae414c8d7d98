#pragma once

#include "debug/diagnosis/pattern.hpp"
#include "debug/diagnosis/replay.hpp"

namespace bl55 {

/// What a replay says about its finding.
struct Diagnosis {
  std::vector<Clue> clues{};  ///< The likeliest cause first.
  std::string pattern{};      ///< Empty if none was recognised.
  std::optional<PicturePair> pictures{};
  bool pictures_show_ram = false;
};

/// Empty if the replay has no finding.
[[nodiscard]] Diagnosis diagnose(const Replay& replay);

}  // namespace bl55
