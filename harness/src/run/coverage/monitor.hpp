#pragma once

#include "bl55/coverage/coverage.hpp"
#include "run/coverage/sampler.hpp"

namespace bl55 {

/// Collects the bins whose effect one run compares. They mean something only if the run passes.
class CoverageMonitor : public Monitor {
 public:
  /// Follows the vector's devices of `part`, or all of them if it is null.
  CoverageMonitor(const Vector& vector, const Part* part);

  /// May hold bins that the part does not have; Coverage leaves those out.
  [[nodiscard]] Hits take() { return std::move(hits_); }

  [[nodiscard]] bool needs_every_stride() const override { return false; }
  void on_step(const Board& board, const Step& step) override;
  void on_power_on(const Board& board) override;
  void on_wire(const Board& board, BusLines master) override;
  void on_edge(const Board& board) override;
  void on_token(const Board& board, const Token& token, Reply reply) override;
  void on_compared(const Compared& compared) override;

 private:
  Hits hits_;
  std::map<int, Sampler> samplers_;
  const Board* board_ = nullptr;
  BusTiming timing_;
  int filtered_edges_ = 0;  ///< In this token.
  Time token_began_{};
};

}  // namespace bl55
