#pragma once

#include <deque>

#include "run/portable/watcher.hpp"
#include "run/rig/checker.hpp"
#include "run/rig/metronome.hpp"

namespace bl55 {

/// `portable`: holds clones to the B and R rules, and conducts the master within their promises.
class PortableChecker final : public Checker, public Conductor, private Metronome::Driver {
 public:
  PortableChecker(Rig& rig, const Vector& vector, const Setup& setup, Pacing pacing,
                  std::span<Monitor* const> monitors, Totals& totals);

  /// To be listed before this checker.
  Listener& knowledge() { return knowledge_; }

  void on_step(const Board& board, const Step& step) override;
  void on_power_on(const Board& board) override;
  void on_stride(const Board& board, const Stride& stride) override;
  void on_wire(const Board& board, BusLines master) override;
  void on_edge(const Board& board) override;
  void on_sync_pull(const Board& board) override;
  void on_token(const Board& board, const Token& token, Reply reply) override;
  void on_end(const Board& board) override;

  BusTiming timing(const Board& board, const BusTiming& asked) override;
  bool stretches(const Board& board) override;
  Time frames(const Board& board, std::int64_t count) override;
  Time settling_time(const Board& board) override;
  void settled(const Board& board) override;

 private:
  struct Track final : Court {
    Track(PortableChecker& owner, int index, const Calibration& measured, bool judges_sync);
    void reject(Finding finding) override;
    void accept(Compared::Kind kind, const Glass& pixels) override;

    PortableChecker& checker;
    int device;
    Calibration calibration;
    Watcher watcher;
  };

  void run_device(int device, const abi::Burst& burst) override;
  template <class TimeOf>
  bool watch(int device, const Pins& pins, std::uint32_t pulls, TimeOf&& time_of);
  void run_ticks(const TickRun& ticks);
  void pause(Time now);
  void settle(const Board& board);
  void update_pictures(const Board& board);
  [[nodiscard]] bool probes_can_be_read(const Board& board) const;

  const Setup& setup_;
  RuleSet waived_;
  Pacing pacing_;
  bool bursts_;  ///< Ticks come back to back, until the clone moves a pin.
  BoardKnowledge knowledge_;
  Metronome metronome_;
  std::deque<Track> tracks_;
  Time slow_until_{};
  std::optional<Time> stretch_began_;
  bool reply_known_ = true;
  bool stalling_ = false;
};

}  // namespace bl55
