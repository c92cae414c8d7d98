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
  RuleSet cause_rules{};  ///< Those that the cause falls under, if an experiment singled it out.
};

/// Empty if the replay, which is of `vector`, has no finding. A shrunk vector is run again with
/// small changes, to find one that makes the clone pass.
[[nodiscard]] Diagnosis diagnose(const Vector& vector, const Setup& setup, const Replay& replay);

}  // namespace bl55
