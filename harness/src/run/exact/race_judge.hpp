#pragma once

#include "run/exact/display.hpp"

namespace bl55 {

/// Judges one clone's pins under real pacing, where a bus byte and a tick that come within the
/// latency of each other may take effect in either order. It gathers such events into a cluster,
/// tries each order on every scan that the clone may still be in, and keeps those that fit.
class RaceJudge {
 public:
  RaceJudge(const Chip& chip, const CloneTraits& traits, int latency);

  /// Call with the clone's clock before adding anything at that clock.
  /// Judges the cluster if its time is up.
  [[nodiscard]] std::optional<Finding> reach(std::int64_t clock);

  enum class Sync : std::uint8_t { High, Low, Either };
  void add_tick(std::int64_t clock, bool external, Sync sync);
  void add_effect(std::int64_t clock, const State& state, bool stops_scan);
  [[nodiscard]] std::optional<Finding> add_change(const Display& display);

  /// The state after every effect so far.
  [[nodiscard]] const State& state() const {
    return effects_.empty() ? state_ : effects_.back().state;
  }
  /// The clusters so far in which the order mattered.
  [[nodiscard]] std::int64_t races() const { return races_; }

 private:
  struct Tick {
    std::int64_t clock;
    bool external;
    Sync sync;
  };
  struct Effect {
    std::int64_t clock;
    State state;
    bool stops_scan;
  };

  [[nodiscard]] bool open() const { return !ticks_.empty() || !effects_.empty(); }
  void explore(const Scan& scan, size_t tick, size_t effect);
  void go_on(const Scan& scan, size_t tick, size_t effect);
  void weigh(const Scan& scan);

  const CloneTraits* traits_;
  int latency_;
  State state_;
  std::vector<Scan> candidates_;
  std::vector<Tick> ticks_;
  std::vector<Effect> effects_;
  std::vector<Display> seen_;
  std::int64_t last_event_ = 0;
  std::int64_t races_ = 0;

  std::vector<Display> path_;
  std::vector<Scan> outcomes_;
  std::vector<Scan> survivors_;
  std::optional<Finding> first_misfit_;
};

}  // namespace bl55
