#pragma once

#include <ostream>

#include "bl55/shim/abi.hpp"
#include "bl55/vector/vector.hpp"
#include "debug/golden/ticks.hpp"

namespace bl55 {

/// Writes the words that bench.v.in reads: what to drive and what to expect, clock by clock.
class BenchData {
 public:
  static constexpr std::int64_t max_words = 20'000'000;

  /// `file` is the vector's, for the refusal past `max_words`.
  BenchData(std::ostream& out, std::string file, int latency);

  void set_line(int line);
  /// Lets the outputs settle, and resets the clones.
  void power_on(const Board& board);
  void set_bus(BusLines master);
  void pull_sync(bool pulled);
  /// Expects the model's outputs from the next clock on. Those that change get `latency` clocks.
  void expect(const Board& board);
  void run(std::int64_t clocks, TickMasks ticks = {});
  /// Runs until every output has been checked.
  void settle();

  [[nodiscard]] int latency() const { return latency_; }
  [[nodiscard]] std::int64_t clock() const { return clock_; }
  [[nodiscard]] std::int64_t words() const { return words_; }
  [[nodiscard]] std::uint32_t checksum() const { return checksum_; }

 private:
  // The top four bits of a word.
  enum class Op : std::uint8_t {
    // clang-format off
    Line, Idle, Tick, Inputs, MainTicks, ExternalTicks, SdaPulls, SyncPulls, Levels, LooseSda,
    LooseSync, LooseLevels,
    // clang-format on
  };
  /// The devices whose outputs of one kind are on their way to a new value.
  struct Window {
    Op op;
    DeviceMask devices = 0;
    std::int64_t end = 0;
  };

  void put(std::uint32_t word);
  void put(Op op, std::uint32_t argument);
  /// Writes nothing if the bench already has this value.
  void set(Op op, std::uint32_t argument);
  void set_inputs();
  void open(Window& window, DeviceMask devices);

  std::ostream& out_;
  std::string file_;
  int latency_;
  abi::Inputs inputs_{.reset = true};
  std::array<std::uint32_t, 16> settings_{};  ///< By Op.
  std::array<Pins, max_devices> levels_{};
  std::array<Window, 3> windows_{{{Op::LooseSda}, {Op::LooseSync}, {Op::LooseLevels}}};
  std::int64_t clock_ = 0;
  std::int64_t words_ = 0;
  std::uint32_t checksum_ = 0;
};

}  // namespace bl55
