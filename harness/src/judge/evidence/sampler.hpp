#pragma once

#include "judge/evidence/pending.hpp"

namespace bl55 {

/// Finds the bins in what happens to one chip of a board.
class Sampler {
 public:
  Sampler(int device, std::set<Bin>& hits) : device_(device), pending_(hits) {}

  void on_power_on(Time now, const Board& board);
  void forget_marks() { pending_.clear(); }
  /// A token has ended, under these rules of bus timing. Its reply may be compared next.
  void on_token(const Board& board, RuleSet timing);
  void on_edge(Time now, const Board& board);
  void on_compared(const Board& board, const Compared& compared);

 private:
  using enum Register;

  // In bus_bins.cpp
  void on_event(const Board& board);
  Trace condition(const Chip& chip, const BusEvent& event);
  Trace command(const Chip& chip, Command command);
  Trace data(const Chip& chip, const BusEvent& event);
  Trace read(const Chip& chip);
  void hold(const Bin& bin, const Trace& effect) { pending_.hold(bin, effect, now_); }
  void hold(RuleSet rules, const Trace& effect);

  // In glass_bins.cpp
  void half_slot(const Board& board);
  void judged(const Board& board, const Compared& compared);
  void frame_seen(const Part& part, const Registers& registers);
  void blink_seen(const Part& part, const Registers& registers);
  void hit(RuleSet rules);

  int device_;
  PendingBins pending_;
  Time now_{};
  State before_{};
  std::optional<Phase> phase_;
  Trace reply_{};       ///< What the reply to the byte now on the bus depends on.
  Ram first_column_{};  ///< Of the byte now on the bus (bu.nibble).
  int first_pointer_ = 0;
  int quarter_ = -1;  ///< Of the frame, at the last half-slot; -1 once the scan has been stopped.
  bool pins_watched_ = false;     ///< On every clock, as only `exact` does.
  bool written_on_show_ = false;  ///< Data has come since the last half-slot, with RAM on show.
  bool token_ended_ = false;
  bool whole_frame_ = false;  ///< SYNC has not cut this frame short.
};

}  // namespace bl55
