#pragma once

#include <string>

#include "bl55/model/board.hpp"

namespace bl55 {

/// Writes what a master does as a vector file. It sees only clean edges, so it does not matter
/// whether they came from pins, bytes or whole transfers. Each byte keeps its mean speed, and
/// pauses of more than two bits become waits.
class TrafficRecorder {
 public:
  /// For a board that has just been powered on, at time 0.
  explicit TrafficRecorder(const Board& board);

  void on_power_on(Time time);
  /// After each Board::set_master.
  void on_edge(const Board& board, Time time);
  void on_sync_pull(const Board& board, Time time);

  /// The whole file, ending with a frame and with the RAM that the board now has.
  /// Throws std::length_error if the recording has outgrown what a vector file may hold.
  [[nodiscard]] std::string finish(const Board& board, Time time) &&;

 private:
  void take_bit(Time time);
  void end_bits();
  void add_token(const std::string& token, Time start, Time end);
  void add_step(const std::string& step);
  void wait_until(Time time);
  void end_bus_step();

  std::string text_;
  std::string tokens_;  ///< Of the `bus` step in progress.
  BusLines master_{};
  Frequency speed_{100e3};
  Time written_until_;
  Time first_rise_{};  ///< Of the byte in progress.
  Time last_rise_{};
  Time last_fall_{};
  unsigned sent_ = 0;  ///< The master's bits of that byte, with its ninth.
  unsigned seen_ = 0;  ///< The same on the wire.
  int bits_ = 0;
  bool sampled_ = false;
  bool wire_sda_ = true;
  bool address_due_ = false;
  bool reading_ = false;
  bool step_has_bytes_ = false;
};

}  // namespace bl55
