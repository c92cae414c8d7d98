#pragma once

#include "run/exact/checker.hpp"
#include "run/exact/display.hpp"

namespace bl55 {

/// `exact` with fast pacing. Ticks come back to back. A tick that may move a pin has the latency
/// before it as well as after, so that a pin that moves one tick early cannot hide in a pipeline.
class ExactFastChecker final : public Checker {
 public:
  ExactFastChecker(Rig& rig, std::span<Monitor* const> monitors, Totals& totals)
      : Checker(rig, monitors, totals) {}

  void on_power_on(const Board& board) override;
  void on_stride(const Board& board, const Stride& stride) override;
  void on_edge(const Board& board) override;
  void on_sync_pull(const Board& board) override;
  void on_token(const Board& board, const Token& token, Reply reply) override;
  void on_end(const Board& board) override;

 private:
  void run_still(const Board& board, int device, const abi::Burst& burst);
  void run_moving(const Board& board, int device, const abi::Burst& burst);
  void drain_ticks(const Board& board);
  void spread_pulls(const Board& board);

  std::array<bool, max_devices> ticks_in_flight_{};
  std::vector<Display> seen_;
};

}  // namespace bl55
