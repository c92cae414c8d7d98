#include "debug/recording/scene.hpp"

#include <cmath>

#include "judge/glass/phases.hpp"

namespace bl55::recording {
namespace {

template <class Value>
void add_change(Changes<Value>& changes, Time time, const Value& value, Time kept) {
  constexpr std::size_t most = 100'000;
  changes.emplace_back(time, value);
  while (changes.size() > most || (changes.size() > 1 && changes[1].first < time - kept))
    changes.pop_front();
}

template <class Value>
Changes<Value> between(const Changes<Value>& changes, Time start, Time end) {
  const auto time = &std::pair<Time, Value>::first;
  auto first = std::ranges::upper_bound(changes, start, {}, time);
  if (first != changes.begin()) --first;
  Changes<Value> part(first, std::max(first, std::ranges::lower_bound(changes, end, {}, time)));
  if (!part.empty()) part.front().first = start;
  return part;
}

}  // namespace

Scene::Pixel Scene::pixel(int com, int seg) const {
  Pixel result;
  double lit_share = 0;
  for_each_step([&](const Voltages& voltages, Time /*start*/, double share) {
    if (!Voltages::is_voltage(voltages.pins[com]) ||
        !Voltages::is_voltage(voltages.pins[max_coms + seg]))
      return;
    const double across =
        fraction_of(voltages.pins[max_coms + seg]) - fraction_of(voltages.pins[com]);
    result.dc += across * share;
    result.rms += across * across * share;
    if (std::abs(across) > 0.8 * picture.upper_rail) lit_share += share;
  });
  result.rms = std::sqrt(result.rms);
  result.lit = lit_share > 0.25 / max_coms;
  return result;
}

double Scene::mean(int pin) const {
  double sum = 0;
  for_each_step([&](const Voltages& voltages, Time /*start*/, double share) {
    sum += fraction_of(voltages.pins[pin]) * share;
  });
  return sum;
}

Pattern Scene::recorded() const {
  Pattern pattern;
  for (int com = 0; com < max_coms; ++com) {
    for (int seg = 0; seg < max_segs; ++seg) {
      if (!has_pixel(com, seg)) continue;
      pattern.known[com] |= column_bit(seg);
      if (pixel(com, seg).lit) pattern.lit[com] |= column_bit(seg);
    }
  }
  return pattern;
}

void RecentPins::add(const Sample& sample, Time kept) {
  if (bus_.empty() || bus_.back().second != sample.master)
    add_change(bus_, sample.time, sample.master, kept);
  if (!pins_.empty() && sample.pins == last_) return;
  Voltages pins = last_ = sample.pins;
  unsigned rails = 0;
  for (int pin = 0; pin < Voltages::count; ++pin) {
    Voltages::Value& value = pins.pins[pin];
    if (!Voltages::is_voltage(value) && !pins_.empty()) value = pins_.back().second.pins[pin];
    if (pin < max_coms && Voltages::is_voltage(value) && is_near_rail(fraction_of(value)))
      rails |= (fraction_of(value) > 0.5F ? 2U : 1U) << 2 * pin;
  }
  if (std::exchange(rails_, rails) != rails) phase_start_ = sample.time;
  add_change(pins_, std::max(sample.time, pins_.empty() ? Time{} : pins_.back().first), pins, kept);
}

Scene RecentPins::scene(Time start, Time end, const Picture& picture) const {
  if (pins_.empty()) return {};
  start = std::max(start, pins_.front().first);
  if (end <= start) return {};
  return {start, end, between(pins_, start, end), between(bus_, start, end), picture};
}

}  // namespace bl55::recording
