#pragma once

#include "debug/diagnosis/replay.hpp"

namespace bl55 {

/// The `generator` of a shrunk vector. Only those are worth experiments: all their bytes matter.
inline constexpr std::string_view shrunk_mark = "bl55 shrink";

/// Looks for the one change to a shrunk vector that makes the clone pass the comparison that it
/// failed in `replay`. Empty for any other vector, and if there is no such change.
[[nodiscard]] std::optional<Clue> find_by_experiment(const Vector& vector, const Setup& setup,
                                                     const Replay& replay);

}  // namespace bl55
