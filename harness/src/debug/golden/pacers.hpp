#pragma once

#include "bl55/play/listener.hpp"
#include "debug/golden/bench_data.hpp"

namespace bl55 {

/// Turns a vector into a bench's data as it plays.
class BenchPacer : public Listener {
 public:
  explicit BenchPacer(BenchData& data) : data_(data) {}

  void on_step(const Board&, const Step& step) override { data_.set_line(step.position.line); }
  void on_power_on(const Board& board) override;
  void on_end(const Board&) override { data_.settle(); }

 protected:
  /// Whether the SYNC line has moved since the last call.
  bool sync_moved(const Board& board);
  /// The ticks that have just made a device's outputs change.
  [[nodiscard]] static TickMasks changing_ticks(const Board& board, const Stride& stride);

  BenchData& data_;

 private:
  SyncLine sync_ = SyncLine::High;
};

/// Ticks come back to back, with a pause after each bus edge and around each tick that shows.
class FastBenchPacer : public BenchPacer {
 public:
  using BenchPacer::BenchPacer;

  void on_power_on(const Board& board) override;
  void on_stride(const Board& board, const Stride& stride) override;
  void on_edge(const Board& board) override;
  void on_sync_pull(const Board& board) override;

 private:
  void pause() { data_.run(data_.latency()); }

  BusLines master_{};
  BusLines wire_{};
};

/// Keeps true time, but for a few clocks put in where two events would race: a bench can accept
/// only one outcome. No interval gets shorter, and spikes and early data keep their timing.
class RealBenchPacer : public BenchPacer {
 public:
  RealBenchPacer(BenchData& data, Frequency clock) : BenchPacer(data), period_(clock.period()) {}

  void on_power_on(const Board& board) override;
  void on_stride(const Board& board, const Stride& stride) override;
  void on_wire(const Board& board, BusLines master) override;
  void on_edge(const Board& board) override;
  void on_sync_pull(const Board& board) override;
  void on_end(const Board& board) override;

 private:
  struct Move {
    Time time;
    BusLines master;
  };

  /// Idles up to this time, or to the clock `earliest` if that is later.
  void reach(Time time, std::int64_t earliest = 0);
  void send_moves(const Board& board);

  Time period_;
  std::int64_t slip_ = 0;       ///< The clocks put in so far.
  std::int64_t next_tick_ = 0;  ///< The first clock at which a tick races nothing.
  std::int64_t next_byte_ = 0;  ///< The same for a bus edge that takes effect.
  std::vector<Move> moves_;     ///< Held until the wires agree with what the chips have taken.
  bool takes_effect_ = false;
};

}  // namespace bl55
