#pragma once

#include "run/rig/bus_check.hpp"

namespace bl55 {

/// What every comparison shares: the clones, their bus check, probes, totals and monitors.
class Checker : public Listener {
 public:
  Checker(Rig& rig, Comparison comparison, std::span<Monitor* const> monitors, Totals& totals);

 protected:
  /// Resets the clones, and checks that they leave the bus alone.
  void power_on(const Board& board, Time recovery = {});
  void expect_bus(const Board& board, int device, bool known = true) {
    bus_[device].on_edge(board.chip(device), board.event(device), board.master(), known);
  }
  void check_bus(int device) {
    if (!bus_[device].agrees()) fail(device, bus_[device].disagreement());
  }
  /// Runs a device as Rig::run does, with the bus checked and the monitors told of every change.
  /// `time_of()` gives the time of the clock just run.
  template <class TimeOf, class Changed>
  std::int64_t run(int device, const abi::Burst& burst, TimeOf&& time_of, Changed&& changed) {
    const std::int64_t done = rig_.run(device, burst, [&](const Pins& pins, std::uint32_t pulls) {
      if (!monitors_.empty()) show_outputs(device, time_of());
      if (((pulls ^ rig_[device].pulls) & ~abi::pulls_sync) != 0) {
        if (auto finding = bus_[device].on_change(pulls)) fail(device, *finding, time_of());
      }
      return changed(pins, pulls);
    });
    check_bus(device);
    return done;
  }

  /// Compares whatever is both probed and known; with no `knowledge`, everything probed.
  void check_probes(int device, const State& expected, const Knowledge* knowledge = nullptr);
  /// Counts a byte whose ACK or read data every clone has agreed on.
  void count_reply(const Token& token);
  /// Counts a half-slot that `exact` compares, and says whether it starts a frame.
  bool count_half_slot(int device, const Scan& scan);
  void tell(const Compared& compared) const;
  [[noreturn]] void fail(int device, Finding finding, Time time = {}) const;

  Rig& rig_;
  Totals& totals_;

 private:
  void show_outputs(int device, Time time) const;

  Comparison comparison_;
  std::span<Monitor* const> monitors_;
  std::vector<BusCheck> bus_;
  std::array<std::int64_t, max_devices> half_slots_{};
};

}  // namespace bl55
