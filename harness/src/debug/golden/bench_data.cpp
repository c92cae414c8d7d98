#include "debug/golden/bench_data.hpp"

#include <fmt/compile.h>

#include <algorithm>
#include <bit>
#include <utility>

namespace bl55 {
namespace {

constexpr int reset_clocks = 16;
constexpr int argument_bits = 28;
constexpr std::int64_t largest_argument = (1 << argument_bits) - 1;

template <class Enum>
constexpr std::uint32_t number(Enum value) {
  return static_cast<std::uint32_t>(value);
}

}  // namespace

BenchData::BenchData(std::ostream& out, std::string file, int latency)
    : out_(out), file_(std::move(file)), latency_(latency) {}

void BenchData::put(std::uint32_t word) {
  if (++words_ > max_words) {
    throw InputError(
        file_, {static_cast<int>(settings_[number(Op::Line)]), 0},
        fmt::format("the bench's data would be over the limit of {} words", max_words));
  }
  checksum_ = std::rotl(checksum_, 1) + word;
  std::array<char, 9> text{};
  fmt::format_to(text.data(), FMT_COMPILE("{:08x}\n"), word);
  out_.write(text.data(), text.size());
}

void BenchData::put(Op op, std::uint32_t argument) { put(number(op) << argument_bits | argument); }

void BenchData::set(Op op, std::uint32_t argument) {
  if (std::exchange(settings_[number(op)], argument) != argument) put(op, argument);
}

void BenchData::set_line(int line) { set(Op::Line, line); }

void BenchData::set_inputs() {
  set(Op::Inputs, number(!inputs_.reset) << 3 | number(inputs_.scl) << 2 |
                      number(inputs_.sda) << 1 | number(inputs_.sync));
}

void BenchData::set_bus(BusLines master) {
  inputs_.scl = master.scl;
  inputs_.sda = master.sda;
  set_inputs();
}

void BenchData::pull_sync(bool pulled) {
  inputs_.sync = !pulled;
  set_inputs();
}

void BenchData::power_on(const Board& board) {
  if (!inputs_.reset) settle();
  inputs_ = {.reset = true};
  set_inputs();
  run(reset_clocks);
  inputs_.reset = false;
  set_inputs();
  expect(board);
  for (Window& window : windows_) open(window, (1 << board.size()) - 1);
  settle();
}

void BenchData::open(Window& window, DeviceMask devices) {
  if (devices == 0) return;
  window.devices |= devices;
  window.end = clock_ + latency_;
  set(window.op, window.devices);
}

void BenchData::expect(const Board& board) {
  DeviceMask sda = 0;
  DeviceMask sync = 0;
  DeviceMask moved = 0;
  for (int device = 0; device < board.size(); ++device) {
    const Chip& chip = board.chip(device);
    if (chip.pulls_sda()) sda |= 1 << device;
    if (chip.scan().pulls_sync()) sync |= 1 << device;
    if (std::exchange(levels_[device], chip.pins()) == chip.pins()) continue;
    moved |= 1 << device;
    put(Op::Levels, device);
    put(chip.pins().coms);
    for (const std::uint32_t segs : chip.pins().segs) put(segs);
  }
  open(windows_[0], sda ^ settings_[number(Op::SdaPulls)]);
  open(windows_[1], sync ^ settings_[number(Op::SyncPulls)]);
  open(windows_[2], moved);
  set(Op::SdaPulls, sda);
  set(Op::SyncPulls, sync);
}

void BenchData::run(std::int64_t clocks, TickMasks ticks) {
  const bool idle = ticks == TickMasks{};
  if (!idle) {
    set(Op::MainTicks, ticks.main);
    set(Op::ExternalTicks, ticks.external);
  }
  for (const std::int64_t end = clock_ + clocks; clock_ < end;) {
    std::int64_t stop = std::min(end, clock_ + largest_argument);
    for (const Window& window : windows_) {
      if (window.devices != 0) stop = std::min(stop, window.end);
    }
    put(idle ? Op::Idle : Op::Tick, stop - clock_);
    clock_ = stop;
    for (Window& window : windows_) {
      if (window.end == clock_) set(window.op, window.devices = 0);
    }
  }
}

void BenchData::settle() { run(latency_ + 1); }

}  // namespace bl55
