#include "run/exact/fast_checker.hpp"

namespace bl55 {

void ExactFastChecker::on_power_on(const Board& board) {
  power_on(board);
  ticks_in_flight_ = {};
  for (int device = 0; device < rig_.size(); ++device) {
    run_moving(board, device, {});
    check_probes(device, board.chip(device).state());
  }
}

// No pin may move.
void ExactFastChecker::run_still(const Board& board, int device, const abi::Burst& burst) {
  const auto now = [&] { return board.now(); };
  run(device, burst, now, [&](const Pins& pins, std::uint32_t pulls) {
    if (!has_moved(rig_[device], pins, pulls)) return true;
    const std::array seen{display_of(pins, pulls), display_of(rig_[device])};
    const Chip& chip = board.chip(device);
    fail(device, *check_transition({seen.data(), 1}, seen, chip.scan(), chip.part()));
  });
}

// Each pin may move once, to the model's level.
void ExactFastChecker::run_moving(const Board& board, int device, const abi::Burst& burst) {
  const Rig::Unit& unit = rig_[device];
  const Chip& chip = board.chip(device);
  const auto now = [&] { return board.now(); };
  seen_.clear();
  run(device, burst, now, [&](const Pins& pins, std::uint32_t pulls) {
    if (has_moved(unit, pins, pulls)) seen_.push_back(display_of(pins, pulls));
    return true;
  });
  if (seen_.size() <= 1 && shows(unit, chip.scan())) return;
  const Display expected = display_of(chip.scan(), *unit.traits);
  seen_.push_back(display_of(unit));
  const std::array steps{seen_.front(), expected};
  const std::span<const Display> wanted(steps.data(), steps[0] == steps[1] ? 1 : 2);
  if (auto finding = check_transition(wanted, seen_, chip.scan(), chip.part()))
    fail(device, *finding);
}

void ExactFastChecker::on_stride(const Board& board, const Stride& stride) {
  const int latency = rig_.latency();
  for (int device = 0; device < rig_.size(); ++device) {
    const Stride::Clocks& clocks = stride.devices[device];
    abi::Burst still{0, clocks.main.count, clocks.external.count};
    if (!clocks.changed) {
      still.clocks = std::max(still.ticks, still.external_ticks);
      if (still.clocks == 0) continue;
      run_still(board, device, still);
      ticks_in_flight_[device] = true;
      continue;
    }
    const Chip& chip = board.chip(device);
    const int external = chip.registers().external_clock;
    const abi::Burst moving{latency + 1, 1 - external, external};
    still.ticks -= moving.ticks;
    still.external_ticks -= moving.external_ticks;
    still.clocks = std::max(still.ticks, still.external_ticks);
    if (still.clocks > 0 || ticks_in_flight_[device]) still.clocks += latency;
    run_still(board, device, still);
    run_moving(board, device, moving);
    ticks_in_flight_[device] = false;
    if (count_half_slot(device, chip.scan())) check_probes(device, chip.state());
  }
  spread_pulls(board);
}

void ExactFastChecker::on_edge(const Board& board) {
  for (int device = 0; device < rig_.size(); ++device) {
    // A command can change what a tick does, so none may be under way.
    if (board.event(device).kind == BusEvent::Kind::Command) drain_ticks(board);
  }
  rig_.set_master(board.master());
  rig_.update_wires();
  for (int device = 0; device < rig_.size(); ++device) {
    expect_bus(board, device);
    run_moving(board, device, {.clocks = rig_.latency()});
  }
  ticks_in_flight_ = {};
  spread_pulls(board);
}

void ExactFastChecker::on_sync_pull(const Board& board) {
  drain_ticks(board);
  rig_.pull_sync(board.sync_pulled());
  rig_.update_wires();
  for (int device = 0; device < rig_.size(); ++device) {
    run_still(board, device, {.clocks = rig_.latency()});
  }
}

void ExactFastChecker::on_token(const Board& board, const Token& token, Reply /*reply*/) {
  count_reply(token);
  for (int device = 0; device < rig_.size(); ++device) {
    check_probes(device, board.chip(device).state());
  }
}

void ExactFastChecker::on_end(const Board& board) {
  drain_ticks(board);
  for (int device = 0; device < rig_.size(); ++device) {
    check_probes(device, board.chip(device).state());
  }
}

void ExactFastChecker::drain_ticks(const Board& board) {
  for (int device = 0; device < rig_.size(); ++device) {
    if (ticks_in_flight_[device]) run_still(board, device, {.clocks = rig_.latency()});
  }
  ticks_in_flight_ = {};
}

// In a cascade, lets each chip see what the others did to SDA and SYNC.
void ExactFastChecker::spread_pulls(const Board& board) {
  if (rig_.size() == 1 || !rig_.wires_moved()) return;
  drain_ticks(board);
  rig_.update_wires();
  for (int device = 0; device < rig_.size(); ++device) {
    run_still(board, device, {.clocks = rig_.latency()});
  }
}

}  // namespace bl55
