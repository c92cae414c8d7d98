#pragma once

#include "judge/glass/phases.hpp"

namespace bl55 {

/// Finds the frames of a scan whose order of COM pins changes, as drive.order allows. From one turn
/// of a COM pin to its next is then not a frame.
///
/// A frame might begin at any slot. Each guess is dropped once it puts a COM pin twice into one
/// frame, and with none left the scan is simply wrong.
class SlotOrder {
 public:
  SlotOrder(const Expected& expected, const History& history)
      : expected_(expected), history_(history) {}

  void restart();
  /// A phase has begun. The times of edges may be off by `error`.
  void on_phase(const ScanPhase& phase, Time error);

  /// Whether the order has changed, and every frame has still had each slot once.
  [[nodiscard]] bool has_changed() const { return changed_ && guesses_ != 0; }
  /// The two frames that the latest phase ended, as PhaseFinder::turns gives them. Otherwise empty.
  [[nodiscard]] std::span<const ScanPhase> ended_frames() const { return ended_; }

 private:
  void add_slot(ScanPhase phase, Time error);
  [[nodiscard]] const ScanPhase& slot(int back) const;
  [[nodiscard]] bool has_even_slots(Time error) const;
  void drop_guesses();
  void give_up();

  const Expected& expected_;
  const History& history_;
  std::vector<ScanPhase> phases_;  ///< Of the latest two frames and a slot.
  std::vector<int> slot_starts_;   ///< In `phases_`.
  std::vector<ScanPhase> ended_;
  int place_ = 0;         ///< The latest slot's number, modulo the slots in a frame.
  unsigned guesses_ = 0;  ///< A bit for each place at which frames may begin.
  bool changed_ = false;
};

}  // namespace bl55
