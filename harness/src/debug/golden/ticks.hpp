#pragma once

#include <algorithm>

#include "bl55/model/board.hpp"

namespace bl55 {

/// One bit per device.
using DeviceMask = std::uint16_t;

struct TickMasks {
  DeviceMask main = 0;
  DeviceMask external = 0;

  bool operator==(const TickMasks&) const = default;
};

/// Calls `visit(Time, TickMasks)` for each instant of the stride that has a tick, in order.
template <class Visit>
void for_each_tick(const Board& board, Stride stride, Visit&& visit) {
  const std::span devices(stride.devices.data(), board.size());
  const auto next = [](const TickRun& run) { return run.count > 0 ? run.first : Time::max(); };
  while (true) {
    Time time = Time::max();
    for (const Stride::Clocks& clocks : devices) {
      time = std::min({time, next(clocks.main), next(clocks.external)});
    }
    if (time == Time::max()) return;
    const auto take = [&](TickRun& run) {
      if (next(run) != time) return 0;
      run = {run.count - 1, run.at(1), run.period};
      return 1;
    };
    TickMasks ticks;
    for (int device = 0; device < board.size(); ++device) {
      ticks.main |= take(devices[device].main) << device;
      ticks.external |= take(devices[device].external) << device;
    }
    visit(time, ticks);
  }
}

}  // namespace bl55
