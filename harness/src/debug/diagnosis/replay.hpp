#pragma once

#include "debug/diagnosis/frame_recorder.hpp"

namespace bl55 {

/// The end of a run as one device saw it. Its size does not depend on the vector's length.
struct Replay {
  Outcome outcome{};
  const Part* part = nullptr;
  int device = 0;
  bool has_clone = false;
  bool portable = false;  ///< A clone was held to the B and R rules alone.
  BusHistory history{};
  Snapshot state{};  ///< As the run ended.
  Chip chip{};       ///< The model's, as the run ended.
  /// After a mismatch the clocks go on, with the bus held still, to the end of the next frame.
  std::vector<Frame> frames{};
  std::int64_t frames_seen = 0;
  size_t failing_frame = 0;  ///< Its place in `frames`; the last one if nothing failed.
  /// For a failed `expect` step: that step, and the glass that it was held against.
  std::optional<ExpectStep> expect{};
  Glass expect_glass{};
};

/// Runs the vector again, watching `device` and keeping its latest `most_frames` frames.
[[nodiscard]] Replay replay(const Vector& vector, const Setup& setup, int device,
                            size_t most_frames = 8);

/// Whether the finding is about what the glass receives.
[[nodiscard]] bool concerns_glass(const Finding& finding);

}  // namespace bl55
