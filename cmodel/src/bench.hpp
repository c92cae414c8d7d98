#pragma once

#include <optional>
#include <vector>

#include "bl55/model/board.hpp"
#include "bl55/model/input_filter.hpp"

namespace bl55 {

/// A Board behind its input filter, with a simple I2C master: what the C interface wraps.
class Bench {
 public:
  struct Parts {
    std::vector<Device> devices{};
    std::optional<Frequency> external_clock{};
    bool manual_ticks = false;
  };

  explicit Bench(const Parts& parts)
      : board_(parts.devices, parts.external_clock), manual_ticks_(parts.manual_ticks) {}

  [[nodiscard]] const Board& board() const { return board_; }
  [[nodiscard]] Time now() const { return now_; }
  [[nodiscard]] bool sda() const;
  /// The pixels that a device's next whole frame will light.
  [[nodiscard]] Glass next_glass(int device) const;

  void power_on();
  void advance(Time time);
  void tick();
  void set_lines(BusLines lines);
  void pull_sync(bool pulled) { board_.pull_sync(pulled); }

  // Each takes the time of one bit, and ends when the chips have acted.
  void start(Time bit);
  void stop(Time bit);
  /// Gives SDA as it was while SCL was high.
  bool clock(bool sda, Time bit);

 private:
  void deliver(Time time, BusLines lines);
  void hold(BusLines lines, Time time);

  Board board_;
  InputFilter filter_;
  BusLines lines_{};
  Time now_{};
  bool manual_ticks_;
};

}  // namespace bl55
