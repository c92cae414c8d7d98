#pragma once

#include <map>

#include "judge/evidence/sampler.hpp"

namespace bl55 {

/// Collects the bins, rules among them, whose effect has been compared. It is told of each edge on
/// the bus and of each comparison that agreed.
class Evidence {
 public:
  /// Follows the devices of `part`, or all if it is null. Without `true_time`, nothing counts for
  /// the rules of bus timing.
  Evidence(std::span<const Device> devices, const Part* part, bool true_time);
  Evidence(const Evidence&) = delete;
  Evidence& operator=(const Evidence&) = delete;

  void on_power_on(Time now, const Board& board);
  /// The same, for chips that may be in any state.
  void lose_track(Time now, const Board& board);
  /// The master moved a wire, perhaps for a spike.
  void on_wire() { ++filtered_edges_; }
  void on_edge(Time now, const Board& board);
  /// A byte, START or STOP has ended. Its reply may be compared next.
  void on_token(const Board& board);
  void on_compared(const Board& board, const Compared& compared);

  /// May hold bins that the part does not have.
  [[nodiscard]] std::map<const Part*, std::set<Bin>>& hits() { return hits_; }
  [[nodiscard]] bool has(const Bin& bin) const;

 private:
  std::map<const Part*, std::set<Bin>> hits_;
  std::map<int, Sampler> samplers_;
  bool true_time_;
  BusLines lines_{};
  Time scl_moved_{};
  Time scl_rose_{};
  Time sda_moved_{};
  // Of this token.
  int filtered_edges_ = 0;
  Time shortest_bit_ = Time::max();
  bool tight_data_ = false;
};

}  // namespace bl55
