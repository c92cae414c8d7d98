#include "run/exact/real_checker.hpp"

namespace bl55 {

void ExactRealChecker::on_power_on(const Board& board) {
  power_on(board);
  metronome_.restart(board.now());
  tracks_.clear();
  for (int device = 0; device < rig_.size(); ++device) {
    tracks_.push_back({RaceJudge(board.chip(device), *rig_[device].traits, rig_.latency())});
    if (auto finding = tracks_[device].judge.add_change(display_of(rig_[device]))) {
      finding->detail = "after the power-on reset";
      fail(device, *finding);
    }
  }
}

void ExactRealChecker::on_stride(const Board& board, const Stride& stride) {
  metronome_.follow(board.now(), stride);
  for (int device = 0; device < rig_.size(); ++device) {
    tracks_[device].probe_due |= count_half_slot(device, board.chip(device).scan());
  }
}

void ExactRealChecker::on_wire(const Board& /*board*/, BusLines master) {
  rig_.set_master(master);
  metronome_.on_wires();
}

void ExactRealChecker::on_edge(const Board& board) {
  for (int device = 0; device < rig_.size(); ++device) {
    expect_bus(board, device);
    check_bus(device);
    const Chip& chip = board.chip(device);
    const BusEvent& event = board.event(device);
    if (event.kind == BusEvent::Kind::None) continue;
    Track& track = tracks_[device];
    const bool stops = stops_scan(chip.part(), event, chip.state());
    if (!stops && chip.state() == track.judge.state()) continue;
    const std::int64_t clock = rig_[device].clock;
    track.judge.add_effect(clock, chip.state(), stops);
    track.settled_at = clock + rig_.latency();
    // A chip that falls asleep may or may not be heard on SYNC at a tick just then.
    if (stops && rig_.size() > 1) sync_unsure_until_ = clock + 2 * rig_.latency();
  }
}

void ExactRealChecker::on_sync_pull(const Board& board) {
  rig_.pull_sync(board.sync_pulled());
  metronome_.on_wires();
  sync_unsure_until_ = rig_[0].clock + rig_.latency();
}

void ExactRealChecker::on_token(const Board& /*board*/, const Token& token, Reply /*reply*/) {
  count_reply(token);
  for (Track& track : tracks_) track.probe_due = true;
}

void ExactRealChecker::on_end(const Board& /*board*/) {
  for (Track& track : tracks_) track.probe_due = true;
  metronome_.settle();
}

void ExactRealChecker::on_tick(int device, bool external) {
  const std::int64_t clock = rig_[device].clock;
  using enum RaceJudge::Sync;
  const RaceJudge::Sync sync = clock < sync_unsure_until_ ? Either
                               : rig_.sync_is_low()       ? Low
                                                          : High;
  tracks_[device].judge.add_tick(clock, external, sync);
}

void ExactRealChecker::run_device(int device, const abi::Burst& burst) {
  const Rig::Unit& unit = rig_[device];
  Track& track = tracks_[device];
  const auto time = [&] { return metronome_.time_of(device); };
  run(device, burst, time, [&](const Pins&, std::uint32_t) {
    judge_until(device, unit.clock - 1);
    if (auto finding = track.judge.add_change(display_of(unit))) fail(device, *finding, time());
    return true;
  });
  judge_until(device, unit.clock);
  if (track.probe_due && unit.clock >= track.settled_at) {
    track.probe_due = false;
    check_probes(device, track.judge.state());
  }
}

void ExactRealChecker::judge_until(int device, std::int64_t clock) {
  RaceJudge& judge = tracks_[device].judge;
  const std::int64_t races = judge.races();
  if (auto finding = judge.reach(clock)) fail(device, *finding, metronome_.time_of(device));
  totals_.races += judge.races() - races;
}

}  // namespace bl55
