#pragma once

#include "run/portable/blink_judge.hpp"
#include "run/portable/glass_judge.hpp"
#include "run/portable/sync_judge.hpp"

namespace bl55 {

/// Watches one clone's COM, SEG and SYNC pins with no help from the model's scan. It waits for the
/// picture to be steady, joins pin changes that lie within the latency, and feeds the judges.
class Watcher {
 public:
  Watcher(const CloneTraits& traits, Court& court, Pacing pacing, RuleSet waived, bool judges_sync);
  Watcher(const Watcher&) = delete;
  Watcher& operator=(const Watcher&) = delete;

  /// From now on the glass should come to show this. `longest_frame` bounds any frame that the
  /// clone may drive until the next call.
  void expect(Time now, const Picture& picture, Time longest_frame, Tolerance tolerance);
  /// Something other than the traffic may have moved the frames.
  void disturb(Time now);
  void on_outside_sync(Time now, bool pulled);

  void on_pins(std::int64_t clock, Time time, const Pins& pins);
  void on_sync(std::int64_t clock, Time time, bool pulled);
  /// The clone has run up to here.
  void reach(std::int64_t clock, Time time);
  void blur(Time by) { glass_.blur(by); }

  [[nodiscard]] const Picture& picture() const { return steady_.picture; }
  /// When the glass will have been judged, if nothing changes.
  [[nodiscard]] Time judged_by() const;

 private:
  struct Move {
    std::int64_t clock = 0;
    Time time{};
    Pins first{};
    Pins last{};
  };

  void restart(Time from);
  void finish(const Move& move);

  Court& court_;
  Steady steady_;
  GlassJudge glass_;
  BlinkJudge blink_;
  std::optional<SyncJudge> sync_;
  RuleSet waived_;
  int latency_;
  Pins pins_{};
  Time longest_frame_{};
  std::optional<Move> move_;
  std::optional<Time> outside_sync_;
};

}  // namespace bl55
