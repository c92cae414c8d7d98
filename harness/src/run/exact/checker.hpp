#pragma once

#include "judge/bus_check.hpp"
#include "run/rig/monitors.hpp"

namespace bl55 {

/// What `exact` does with either pacing: it checks the bus and the probes, and keeps the totals.
class Checker : public Listener {
 public:
  Checker(Rig& rig, std::span<Monitor* const> monitors, Totals& totals)
      : rig_(rig), totals_(totals), monitors_(rig, monitors) {}

 protected:
  /// Resets the clones, and checks that they leave the bus alone.
  void power_on(const Board& board);
  void expect_bus(const Board& board, int device);
  void check_bus(int device) {
    Bus& bus = bus_[device];
    if (rig_[device].hides_sda() != bus.hidden) take_pulls(device);
    if (rig_[device].clock >= bus.deadline) bus.check.end_lag();
    if (!bus.check.agrees()) fail(device, bus.check.disagreement());
  }

  /// Runs a device as Rig::run does, with the bus checked and the monitors told of every change.
  /// `time_of()` gives the time of the clock just run.
  template <class TimeOf, class Changed>
  std::int64_t run(int device, const abi::Burst& burst, TimeOf&& time_of, Changed&& changed) {
    const std::int64_t done = rig_.run(device, burst, [&](const Pins& pins, std::uint32_t pulls) {
      if (!monitors_.empty()) monitors_.show_outputs(device, time_of());
      if (((pulls ^ rig_[device].pulls) & ~abi::pulls_sync) != 0) on_pulls(device, time_of());
      return changed(pins, pulls);
    });
    check_bus(device);
    return done;
  }

  void check_probes(int device, const State& expected);
  /// Counts a byte whose ACK or read data every clone has agreed on.
  void count_reply(const Token& token);
  /// Counts a half-slot that is compared, and says whether it starts a frame.
  bool count_half_slot(int device, const Scan& scan);
  [[noreturn]] void fail(int device, Finding finding, Time time = {}) const;

  Rig& rig_;
  Totals& totals_;

 private:
  struct Bus {
    BusCheck check{BusCheck::Choices::Held};
    std::int64_t deadline = 0;  ///< The clock by which the latest fall of SCL has its answer.
    bool scl = true;
    bool hidden = false;
  };

  void take_pulls(int device);
  void on_pulls(int device, Time time);

  Monitors monitors_;
  std::vector<Bus> bus_;
  std::array<std::int64_t, max_devices> half_slots_{};
};

}  // namespace bl55
