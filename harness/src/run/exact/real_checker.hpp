#pragma once

#include "run/exact/checker.hpp"
#include "run/exact/race_judge.hpp"
#include "run/rig/metronome.hpp"

namespace bl55 {

/// `exact` with real pacing: clock, bus and oscillator keep their true ratios.
class ExactRealChecker final : public Checker, private Metronome::Driver {
 public:
  ExactRealChecker(Rig& rig, std::span<Monitor* const> monitors, Totals& totals)
      : Checker(rig, monitors, totals), metronome_(rig, *this, Pacing::Real) {}

  void on_power_on(const Board& board) override;
  void on_stride(const Board& board, const Stride& stride) override;
  void on_wire(const Board& board, BusLines master) override;
  void on_edge(const Board& board) override;
  void on_sync_pull(const Board& board) override;
  void on_token(const Board& board, const Token& token, Reply reply) override;
  void on_end(const Board& board) override;

 private:
  struct Track {
    RaceJudge judge;
    std::int64_t settled_at = 0;  ///< The clock by which the latest bus effect is whole.
    bool probe_due = true;
  };

  void run_device(int device, const abi::Burst& burst) override;
  void on_tick(int device, bool external) override;
  void judge_until(int device, std::int64_t clock);

  Metronome metronome_;
  std::vector<Track> tracks_;
  std::int64_t sync_unsure_until_ = 0;
};

}  // namespace bl55
