#pragma once

#include "bl55/play/listener.hpp"

namespace bl55 {

/// Lets time pass on a board, by the clock or by frames, and tells the listeners.
class Timeline {
 public:
  Timeline(Board& board, std::span<Listener* const> listeners);

  void run_until(Time time);
  /// Finishes the first device's frame in progress, then runs `count` more, recording the last.
  void run_frames(std::int64_t count);
  /// One per device.
  [[nodiscard]] std::span<const FrameRecord> last_frame() const { return records_; }

 private:
  void stride(Time limit);
  template <class AfterStride>
  void finish_frame(Time deadline, AfterStride&& after_stride);
  bool start_frame();
  void run_frame();
  void record_frame();
  void sample_half_slot();

  Board& board_;
  std::span<Listener* const> listeners_;
  std::vector<FrameRecord> records_;
  bool may_skip_;
};

}  // namespace bl55
