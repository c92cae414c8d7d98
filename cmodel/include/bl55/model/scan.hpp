#pragma once

#include <cstdint>
#include <limits>

#include "bl55/model/drive.hpp"

namespace bl55 {

using Ticks = std::int64_t;
inline constexpr Ticks never = std::numeric_limits<Ticks>::max();

enum class SyncLine : std::uint8_t { High, Low };

/// The length of a frame that starts with these registers (pcf.frame, bu.frame).
[[nodiscard]] Ticks frame_ticks(const Part& part, const Registers& registers);
/// A whole blink period in ticks of the internal oscillator, or 0 for no blinking.
[[nodiscard]] Ticks blink_ticks(const Part& part, const Registers& registers);
/// The RAM row that slot 0 shows from this bank (pcf.bank).
[[nodiscard]] constexpr int first_row(int mux, int bank) { return mux <= 2 ? 2 * bank : 0; }

/// The display half of a chip: turns ticks and a State into pin levels.
class Scan {
 public:
  Scan() = default;
  explicit Scan(const Part& part);

  /// One tick of the clock that counts. `sync` is the line just before the tick.
  void tick(const State& state, SyncLine sync = SyncLine::High);
  /// Any number of ticks with SYNC high, at a cost that does not grow with it.
  void advance(const State& state, Ticks ticks);
  /// Sleep and software reset: the frame ends at once.
  void stop();

  /// Counts up to and including the next tick that starts a half-slot or releases SYNC.
  [[nodiscard]] Ticks ticks_to_change(const State& state) const {
    if (!running_) return may_start(state.registers) ? 1 : never;
    return pulls_sync_ ? 1 : to_next_half_;
  }
  /// The ticks left in the frame in progress; 0 when the next tick would start one.
  [[nodiscard]] Ticks ticks_left() const {
    return running_ ? (2 * mux_ - 1 - half_) * half_ticks_ + to_next_half_ - 1 : 0;
  }

  [[nodiscard]] const Pins& pins() const { return pins_; }
  [[nodiscard]] bool pulls_sync() const { return pulls_sync_; }
  [[nodiscard]] bool running() const { return running_; }
  /// Since the scan started.
  [[nodiscard]] std::int64_t frame_number() const { return frame_; }
  [[nodiscard]] int mux() const { return mux_; }
  /// From 0 to twice `mux`, less one.
  [[nodiscard]] int half_slot() const { return half_; }
  /// Goes up whenever a half-slot starts, by a SYNC jump too.
  [[nodiscard]] std::int64_t half_slots_started() const { return halves_started_; }
  /// Whether the frame is in the dark or swapped half of a blink period.
  [[nodiscard]] bool blinking() const { return blinking_; }
  /// The registers as the frame copied them (drive.latch).
  [[nodiscard]] const Registers& latched() const { return latched_; }

  bool operator==(const Scan&) const = default;

 private:
  [[nodiscard]] bool may_start(const Registers& registers) const {
    return part_->is_pcf() ? registers.asleep == 0 : registers.display != 0;
  }
  void next_frame(const State& state);
  void latch(const Registers& registers);
  void start_half(const State& state, int half);
  [[nodiscard]] Columns shown_row(const Ram& ram) const;
  void skip_frames(std::int64_t count);

  const Part* part_ = nullptr;
  Pins pins_{};
  Registers latched_{};
  Levels levels_{};
  Columns row_ = 0;
  std::int64_t frame_ = 0;
  std::int64_t halves_started_ = 0;
  Ticks blink_time_ = 0;
  Ticks half_ticks_ = 0;
  Ticks to_next_half_ = 0;
  int mux_ = 0;
  int half_ = 0;
  bool running_ = false;
  bool blinking_ = false;
  bool pulls_sync_ = false;
};

}  // namespace bl55
