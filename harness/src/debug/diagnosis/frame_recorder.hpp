#pragma once

#include "bl55/lockstep/lockstep.hpp"
#include "debug/diagnosis/bus_history.hpp"
#include "debug/diagnosis/pattern.hpp"
#include "judge/expect/picture.hpp"

namespace bl55 {

/// One of the model's frames, or a stretch with its scan stopped, beside what the clone drove.
struct Frame {
  std::int64_t number = -1;  ///< -1 while the scan is stopped.
  Time start{};
  Time length{};
  int coms = 0;  ///< The active ones.
  Registers latched{};
  bool blinking = false;
  std::vector<Segment> expected{};
  /// Under `portable` the clone's nearest whole frame, as its phase is free. Empty with no clone.
  std::vector<Segment> actual{};
  Glass expected_glass{};
  Glass actual_glass{};
  Glass unknown{};      ///< Pixels that a C rule decides.
  bool settled = true;  ///< False where `portable` lets the two glasses differ.
  Snapshot state{};     ///< At its end.

  /// The pixels that are wrong.
  [[nodiscard]] Glass wrong_pixels() const;
};

/// Keeps the latest frames of one device's pins, the model's and the clone's.
class FrameRecorder {
 public:
  FrameRecorder(const Part& part, size_t most_frames) : part_(part), most_frames_(most_frames) {}

  /// Whether the model has just begun another frame, or stopped its scan.
  [[nodiscard]] bool frame_ends(const Scan& scan) const;
  /// `picture` is what `portable` expects by now.
  void end_frame(Time now, const Snapshot& state, const Picture& picture);
  void add_model(Time now, const Chip& chip);
  void add_clone(Time now, const Pins& pins) { add(actual_, now, pins); }

  [[nodiscard]] std::int64_t frames_seen() const { return frames_seen_; }
  /// The frames that have ended. Under `portable`, the one that holds the time of a failure shows
  /// what was judged.
  [[nodiscard]] std::vector<Frame> frames(std::optional<Time> failure, bool portable) const;

 private:
  struct Change {
    Time time{};
    Pins pins{};
  };
  struct Ended {
    Frame frame;
    Picture picture;
  };
  using Changes = std::deque<Change>;

  void add(Changes& changes, Time now, const Pins& pins) const;
  [[nodiscard]] static std::vector<Segment> cut(const Changes& changes, Time from, Time to);
  [[nodiscard]] std::vector<Segment> clone_frame(const Frame& frame, Time by) const;
  [[nodiscard]] Glass glass_of(std::span<const Segment> segments) const;

  const Part& part_;
  size_t most_frames_;
  Changes expected_;
  Changes actual_;
  std::deque<Ended> ended_;
  std::optional<Frame> open_;
  std::int64_t half_slots_ = 0;
  std::int64_t frames_seen_ = 0;
};

}  // namespace bl55
