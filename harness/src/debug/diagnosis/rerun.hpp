#pragma once

#include "bl55/lockstep/lockstep.hpp"
#include "debug/diagnosis/transcript.hpp"

namespace bl55 {

/// Runs altered copies of a failing vector. A pass counts only if the copy still puts the clone to
/// the test that it failed: with the display off, any clone would show the right pixels.
class Rerun {
 public:
  enum class Result : std::uint8_t { Passes, Fails, SaysNothing };
  /// What must end as it did in the model, and be as well known.
  enum class Keep : std::uint8_t { Nothing, AllRam };

  Rerun(const Vector& vector, const Setup& setup, const Finding& finding)
      : setup_(setup), finding_(finding), original_(transcribe(vector, finding.device)) {}

  [[nodiscard]] const Transcript& original() const { return original_; }
  [[nodiscard]] Result run(Vector altered, Keep keep = Keep::Nothing);
  /// Judges some pixel of the clone's RAM, whatever the finding was about.
  [[nodiscard]] Result show_ram(Vector altered);

 private:
  [[nodiscard]] Result judge(Vector altered, EnumSet<Compared::Kind> needed, bool needs_pixels);

  const Setup& setup_;
  const Finding& finding_;
  Transcript original_;
  /// Bounds the work by a count, so that every machine gives the same report.
  std::int64_t clocks_left_ = 100'000'000;
};

}  // namespace bl55
