#include "run/discover/levels.hpp"

#include <fmt/core.h>

#include <bit>
#include <cmath>
#include <map>

namespace bl55::discover {

Showing showing_of(const Trace& trace, double unit) {
  // The selected COM of an eight-slot frame has each polarity for a sixteenth of the time.
  constexpr int least_share = 50;
  std::map<std::array<int, 3>, Time> lasting;
  for (size_t at = 0; at + 1 < trace.size(); ++at) {
    const auto value = [&](size_t pin) {
      return static_cast<int>(std::lround(trace[at].pins[pin] / unit));
    };
    lasting[{value(Sample::com0), value(Sample::lit_seg), value(Sample::dark_seg)}] +=
        trace[at + 1].time - trace[at].time;
  }
  Showing showing;
  for (const auto& [values, time] : lasting) {
    if (time * least_share > trace.back().time - trace.front().time) showing.insert(values);
  }
  return showing;
}

Showing showing_of(const Part& part, bool half_bias) {
  Registers registers = reset_registers(part);
  registers.half_bias = half_bias ? 1 : 0;
  const Levels levels = levels_for(part, registers);
  Showing showing;
  for (const int com : {0, int{levels.other_com}}) {
    showing.insert({com, full_level, levels.seg_off});
    showing.insert({full_level - com, 0, full_level - levels.seg_off});
  }
  return showing;
}

bool Ladder::explains(const Showing& codes, const Part& part, bool half_bias) const {
  const std::vector<int>& levels = half_bias && !half_bias_taps.empty() ? half_bias_taps : taps;
  const auto level_of = [&](int code) {
    auto tap = static_cast<unsigned>(code);
    if (choice == Choice::ByOneLow) tap ^= (1U << taps.size()) - 1;
    if (choice != Choice::ByNumber) tap = std::has_single_bit(tap) ? std::countr_zero(tap) : ~0U;
    return tap < levels.size() ? levels[tap] : -1;
  };
  Showing showing;
  for (const auto& [com, lit, dark] : codes) {
    const std::array shown{level_of(com), level_of(lit), level_of(dark)};
    // A pin between two switches has no level, and `verify` judges how long that may last.
    const int open = choice == Choice::ByOneHigh ? 0 : (1 << taps.size()) - 1;
    if (choice != Choice::ByNumber && (com == open || lit == open || dark == open)) continue;
    showing.insert(shown);
  }
  return showing == showing_of(part, half_bias);
}

std::vector<Ladder> usual_ladders(const Part& part, int bits) {
  using enum Ladder::Choice;
  std::vector<Ladder> shapes;
  for (const int step : {1, 2, 3, 4, 6}) {
    std::vector<int>& taps = shapes.emplace_back().taps;
    for (int level = 0; level <= full_level; level += step) taps.push_back(level);
  }
  if (registers_of(part).contains(Register::HalfBias)) {
    shapes.push_back({.taps = {0, 4, 6, 8, 12}});
    shapes.push_back({.taps = {0, 4, 8, 12}, .half_bias_taps = {0, 6, 6, 12}});
  }
  std::vector<Ladder> ladders;
  for (Ladder ladder : shapes) {
    for (const Ladder::Choice choice : {ByNumber, ByOneHigh, ByOneLow}) {
      ladder.choice = choice;
      const auto taps = std::ssize(ladder.taps);
      if (choice == ByNumber ? taps <= std::int64_t{1} << bits : taps == bits) {
        ladders.push_back(ladder);
      }
    }
  }
  return ladders;
}

std::string level_expression(const std::vector<int>& taps, int bits) {
  const auto last = static_cast<int>(taps.size()) - 1;
  const int step = taps[1];
  if (step * last == full_level) {
    std::string linear = step == 1 ? "$code" : fmt::format("$code * {}", step);
    const bool can_wrap = ((std::int64_t{1} << bits) - 1) * step > 15;
    return can_wrap ? fmt::format("$code > {} ? 15 : {}", last, linear) : linear;
  }
  std::string chain;
  for (int code = 0; code <= last; ++code)
    chain += fmt::format("$code == {} ? {} : ", code, taps[code]);
  return chain + "15";
}

}  // namespace bl55::discover
