#pragma once

#include "bl55/coverage/coverage.hpp"
#include "judge/evidence/evidence.hpp"

namespace bl55 {

/// Collects the bins whose effect one run compares. They mean something only if the run passes.
class CoverageMonitor : public Monitor {
 public:
  /// Follows the vector's devices of `part`, or all of them if it is null.
  CoverageMonitor(const Vector& vector, const Part* part, Pacing pacing)
      : evidence_(vector.devices, part, pacing == Pacing::Real) {}

  /// May hold bins that the part does not have; Coverage leaves those out.
  [[nodiscard]] Hits take() { return std::move(evidence_.hits()); }

  [[nodiscard]] bool needs_every_stride() const override { return false; }
  [[nodiscard]] bool uses_instances() const override { return false; }
  void on_power_on(const Board& board) override {
    board_ = &board;
    evidence_.on_power_on(board.now(), board);
  }
  void on_wire(const Board& /*board*/, BusLines /*master*/) override { evidence_.on_wire(); }
  void on_edge(const Board& board) override { evidence_.on_edge(board.now(), board); }
  void on_token(const Board& board, const Token& /*token*/, Reply /*reply*/) override {
    evidence_.on_token(board);
  }
  void on_compared(const Compared& compared) override { evidence_.on_compared(*board_, compared); }

 private:
  Evidence evidence_;
  const Board* board_ = nullptr;
};

}  // namespace bl55
