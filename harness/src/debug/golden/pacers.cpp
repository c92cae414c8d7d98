#include "debug/golden/pacers.hpp"

#include <utility>

namespace bl55 {

void BenchPacer::on_power_on(const Board& board) {
  data_.power_on(board);
  sync_ = board.sync();
}

bool BenchPacer::sync_moved(const Board& board) {
  return std::exchange(sync_, board.sync()) != board.sync();
}

TickMasks BenchPacer::changing_ticks(const Board& board, const Stride& stride) {
  TickMasks ticks;
  for (int device = 0; device < board.size(); ++device) {
    if (!stride.devices[device].changed) continue;
    (board.chip(device).registers().external_clock != 0 ? ticks.external : ticks.main) |= 1
                                                                                          << device;
  }
  return ticks;
}

void FastBenchPacer::on_stride(const Board& board, const Stride& stride) {
  const TickMasks last = changing_ticks(board, stride);
  // Every clock's quiet ticks start together, and drop out as they run out.
  for (Ticks done = 0;;) {
    TickMasks ticks;
    Ticks until = never;
    const auto takes_part = [&](Ticks quiet) {
      if (quiet > done) until = std::min(until, quiet);
      return quiet > done ? 1 : 0;
    };
    for (int device = 0; device < board.size(); ++device) {
      const Stride::Clocks& clocks = stride.devices[device];
      ticks.main |= takes_part(clocks.main.count - (last.main >> device & 1)) << device;
      ticks.external |= takes_part(clocks.external.count - (last.external >> device & 1)) << device;
    }
    if (until == never) break;
    data_.run(until - done, ticks);
    done = until;
  }
  if (last == TickMasks{}) return;
  pause();
  data_.expect(board);
  data_.run(1, last);
  pause();
  // The other chips need their own time to see that SYNC is high again.
  if (sync_moved(board) && board.sync() == SyncLine::High) pause();
}

void FastBenchPacer::on_power_on(const Board& board) {
  BenchPacer::on_power_on(board);
  master_ = wire_ = {};
}

void FastBenchPacer::on_edge(const Board& board) {
  data_.set_bus(board.master());
  data_.expect(board);
  pause();
  // A chip's answer on SDA is an edge too, and so is SYNC let go by a chip that falls asleep.
  const bool answered = board.master().sda == master_.sda && board.wire().sda != wire_.sda;
  master_ = board.master();
  wire_ = board.wire();
  if (sync_moved(board) || answered) pause();
}

void FastBenchPacer::on_sync_pull(const Board& board) {
  data_.pull_sync(board.sync_pulled());
  sync_moved(board);
  pause();
}

void RealBenchPacer::reach(Time time, std::int64_t earliest) {
  const std::int64_t true_clock = (time + period_ - Time{1}) / period_;
  const std::int64_t clock = std::max({true_clock + slip_, data_.clock(), earliest});
  slip_ = clock - true_clock;
  data_.run(clock - data_.clock());
}

void RealBenchPacer::on_power_on(const Board& board) {
  reach(board.now());
  BenchPacer::on_power_on(board);
  reach(board.now());
}

void RealBenchPacer::on_stride(const Board& board, const Stride& stride) {
  const bool changes = changing_ticks(board, stride) != TickMasks{};
  for_each_tick(board, stride, [&](Time time, TickMasks ticks) {
    reach(time, next_tick_);
    const bool shows = changes && time == board.now();
    if (shows) data_.expect(board);
    data_.run(1, ticks);
    next_byte_ = data_.clock() + data_.latency();
    if (shows) next_tick_ = next_byte_ + (sync_moved(board) ? data_.latency() : 0);
  });
}

void RealBenchPacer::on_wire(const Board& board, BusLines master) {
  moves_.push_back({board.now(), master});
  if (master == board.master()) send_moves(board);
}

void RealBenchPacer::on_edge(const Board& board) {
  for (int device = 0; device < board.size(); ++device) {
    takes_effect_ |= board.event(device).kind != BusEvent::Kind::None;
  }
  if (!moves_.empty() && moves_.back().master == board.master()) send_moves(board);
}

void RealBenchPacer::send_moves(const Board& board) {
  reach(moves_.front().time, takes_effect_ ? next_byte_ : 0);
  for (const Move& move : moves_) {
    reach(move.time);
    data_.set_bus(move.master);
  }
  moves_.clear();
  data_.expect(board);
  if (!std::exchange(takes_effect_, false)) return;
  next_tick_ = std::max(next_tick_, data_.clock() + (sync_moved(board) ? 2 : 1) * data_.latency());
}

void RealBenchPacer::on_sync_pull(const Board& board) {
  reach(board.now(), next_byte_);
  data_.pull_sync(board.sync_pulled());
  sync_moved(board);
  next_tick_ = std::max(next_tick_, data_.clock() + data_.latency());
}

void RealBenchPacer::on_end(const Board& board) {
  reach(board.now());
  BenchPacer::on_end(board);
}

}  // namespace bl55
