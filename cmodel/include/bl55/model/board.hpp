#pragma once

#include <array>
#include <optional>
#include <span>

#include "bl55/model/chip.hpp"

namespace bl55 {

inline constexpr int max_devices = 16;

/// Evenly spaced ticks.
struct TickRun {
  Ticks count = 0;
  Time first{};
  Time period{};

  [[nodiscard]] Time at(Ticks index) const { return first + index * period; }
  bool operator==(const TickRun&) const = default;
};

/// A stretch of time in which no pin moves, except at its very end.
struct Stride {
  struct Clocks {
    TickRun main{};        ///< A clone's `tick_i`.
    TickRun external{};    ///< BL55072A's `ext_tick_i`.
    bool changed = false;  ///< The last tick started a half-slot, or SYNC was low at it.

    bool operator==(const Clocks&) const = default;
  };
  std::array<Clocks, max_devices> devices{};

  bool operator==(const Stride&) const = default;
};

/// Up to 16 chips on one bus with their clocks and the SYNC line (pcf.cascade), as a plain value.
/// A tick that falls on the time of a bus edge comes first.
class Board {
 public:
  /// Throws std::invalid_argument unless there are 1 to 16 devices.
  explicit Board(std::span<const Device> devices, std::optional<Frequency> external_clock = {});

  /// Resets every chip and restarts every clock. Time goes on.
  void power_on();
  /// The master's clean levels from now on. Afterwards `event` says what each chip made of it.
  void set_master(BusLines master);
  /// Something other than a chip pulls SYNC low.
  void pull_sync(bool pulled) { sync_pulled_ = pulled; }
  /// A stalled device misses its ticks.
  void stall(int device, bool stalled) { slots_[device].stalled = stalled; }

  /// Moves to `limit`, or to the first tick before it at which a pin may move.
  const Stride& stride(Time limit);
  /// Moves to `time`, skipping whole frames where the chips do not disturb each other.
  void run_until(Time time);

  [[nodiscard]] Time now() const { return now_; }
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] const Chip& chip(int device) const { return slots_[device].chip; }
  [[nodiscard]] const BusEvent& event(int device) const { return slots_[device].event; }
  [[nodiscard]] BusLines master() const { return master_; }
  [[nodiscard]] BusLines wire() const { return wire_; }
  [[nodiscard]] bool sync_pulled() const { return sync_pulled_; }
  [[nodiscard]] SyncLine sync() const;
  [[nodiscard]] std::optional<Frequency> external_clock() const { return external_clock_; }
  /// The coming ticks of the clock that counts for a device, with `count` 0 if there are none.
  [[nodiscard]] TickRun coming_ticks(int device) const;
  /// How long a frame takes with these registers, also where no clock would let it finish.
  [[nodiscard]] Time nominal_frame(int device, const Registers& registers) const;
  /// Whether every chip will go on with frames of its present length, undisturbed by SYNC.
  [[nodiscard]] bool steady() const;

  bool operator==(const Board&) const = default;

 private:
  struct Clock {
    Time next = Time::max();
    Time period{};

    TickRun take_until(Time time);
    bool operator==(const Clock&) const = default;
  };
  struct Slot {
    Chip chip;
    BusEvent event{};
    Clock main{};
    Clock external{};
    std::array<Time, 2> periods{};  ///< Of `main`, by `low_power`.
    int leader = 0;                 ///< The device whose power mode picks the period.
    bool stalled = false;

    [[nodiscard]] bool on_external() const { return chip.registers().external_clock != 0; }
    bool operator==(const Slot&) const = default;
  };

  [[nodiscard]] std::span<Slot> slots() { return {slots_.data(), static_cast<size_t>(size_)}; }
  [[nodiscard]] std::span<const Slot> slots() const {
    return {slots_.data(), static_cast<size_t>(size_)};
  }
  void follow_power_modes();

  std::array<Slot, max_devices> slots_{};
  Stride stride_{};
  std::optional<Frequency> external_clock_;
  Time now_{};
  int size_ = 0;
  BusLines master_{};
  BusLines wire_{};
  bool sync_pulled_ = false;
};

}  // namespace bl55
