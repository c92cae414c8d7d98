#pragma once

#include <optional>
#include <vector>

#include "bl55/internal/advisor.hpp"
#include "bl55/model/input_filter.hpp"
#include "traffic_recorder.hpp"

namespace bl55 {

/// A Board behind its input filter, with a simple I2C master: what the C interface wraps.
class Bench {
 public:
  struct Parts {
    std::vector<Device> devices{};
    std::optional<Frequency> external_clock{};
    bool manual_ticks = false;
    bool records = false;
    AdvisorOptions advice{};
  };

  explicit Bench(const Parts& parts);

  [[nodiscard]] const Board& board() const { return board_; }
  [[nodiscard]] Time now() const { return now_; }
  [[nodiscard]] bool sda() const;
  /// The pixels that a device's next whole frame will light.
  [[nodiscard]] Glass next_glass(int device) const;
  /// The warnings if the traffic were to end now.
  [[nodiscard]] std::vector<Warning> warnings() const { return final_advisor().warnings(); }
  /// Each device's next frame, less the rows of COM pins that its scan keeps failing to reach.
  [[nodiscard]] std::vector<ShownPixels> shown() const;
  /// The traffic so far as a vector file, if it is being recorded.
  [[nodiscard]] std::optional<std::string> recording() const;

  void power_on();
  void advance(Time time);
  void tick();
  void set_lines(BusLines lines);
  void pull_sync(bool pulled);

  // Each takes the time of one bit, and ends when the chips have acted.
  void start(Time bit);
  void stop(Time bit);
  /// Gives SDA as it was while SCL was high.
  bool clock(bool sda, Time bit);

 private:
  [[nodiscard]] Advisor final_advisor() const;
  void deliver(Time time, BusLines lines);
  void hold(BusLines lines, Time time);

  Board board_;
  Advisor advisor_;
  std::optional<TrafficRecorder> recorder_;
  InputFilter filter_;
  BusLines lines_{};
  Time now_{};
  bool manual_ticks_;
};

}  // namespace bl55
