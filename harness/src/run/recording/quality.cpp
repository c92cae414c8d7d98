#include "run/recording/quality.hpp"

#include <algorithm>
#include <cmath>

#include "bl55/model/scan.hpp"
#include "judge/expect/options.hpp"

namespace bl55::recording {
namespace {

using Rows = std::deque<VoltageRow>;

/// Values that each held for some time.
using Weighted = std::vector<std::pair<double, double>>;

double length_of(const Rows& rows, std::size_t at) { return rows[at + 1].time - rows[at].time; }

/// `values` are sorted, and not empty.
double quantile(const Weighted& values, double share) {
  double rest = 0;
  for (const auto& value : values) rest += share * value.second;
  for (const auto& [value, weight] : values) {
    if ((rest -= weight) <= 0) return value;
  }
  return values.back().first;
}

Weighted within(const Weighted& values, double centre, double reach) {
  Weighted near;
  std::ranges::copy_if(values, std::back_inserter(near),
                       [&](const auto& value) { return std::abs(value.first - centre) <= reach; });
  return near;
}

double mean_of(const Weighted& values) {
  double sum = 0;
  double total = 0;
  for (const auto& [value, weight] : values) {
    sum += value * weight;
    total += weight;
  }
  return total > 0 ? sum / total : 0;
}

// The median ignores the tails of edges, and the mean around it undoes the converter's steps.
double rail_near(const Weighted& values, double extreme, double span, const Quality& quality) {
  const double median = quantile(within(values, extreme, 0.14 * span), 0.5);
  return mean_of(
      within(values, median, std::max({3 * quality.noise, 1.1 * quality.step, 0.002 * span})));
}

/// The rows at which a pin starts on an edge. A slow edge passes `threshold` several times.
std::vector<std::size_t> find_edges(const Rows& rows, std::size_t pin, double threshold) {
  constexpr double same_edge = 500e-6;
  constexpr double shortest_level = 250e-6;
  std::vector<std::size_t> edges{0};
  double anchor = rows[0].volts[pin];
  double passed = rows[0].time;
  bool rose = false;
  for (std::size_t at = 1; at < rows.size(); ++at) {
    const double move = rows[at].volts[pin] - anchor;
    if (std::abs(move) <= threshold) continue;
    const double time = rows[at].time;
    const bool goes_on = (move > 0) == rose && time - passed < same_edge;
    if (!goes_on && time - rows[edges.back()].time > shortest_level) edges.push_back(at);
    anchor += move;
    passed = time;
    rose = move > 0;
  }
  edges.push_back(rows.size() - 1);
  return edges;
}

/// Measures each level late in its stretch, and each edge by the area between it and that level.
void measure_pin(const Rows& rows, std::size_t pin, double span, Quality& quality) {
  const std::vector<std::size_t> edges = find_edges(rows, pin, 0.12 * span);
  std::vector<double> noises;
  std::vector<double> edge_times;
  std::optional<double> level_before;
  for (std::size_t edge = 0; edge + 1 < edges.size(); ++edge) {
    const double start = rows[edges[edge]].time;
    const double length = rows[edges[edge + 1]].time - start;
    Weighted late;
    for (std::size_t at = edges[edge]; at < edges[edge + 1]; ++at) {
      const double share = std::min(rows[at + 1].time, start + 0.9 * length) -
                           std::max(rows[at].time, start + 0.6 * length);
      if (share > 0) late.emplace_back(rows[at].volts[pin], share);
    }
    if (late.empty()) continue;
    const double level = mean_of(late);
    for (auto& value : late) value.first = (value.first - level) * (value.first - level);
    noises.push_back(std::sqrt(mean_of(late)));
    const double move = level - std::exchange(level_before, level).value_or(level);
    if (std::abs(move) < 0.2 * span) continue;
    double area = 0;
    for (std::size_t at = edges[edge]; at < edges[edge + 1] && rows[at].time < start + 0.6 * length;
         ++at) {
      area += (level - rows[at].volts[pin]) / move * length_of(rows, at);
    }
    const double left = (level - rows[edges[edge]].volts[pin]) / move;
    edge_times.push_back(std::max(area, 0.0) / std::max(left, 0.4));
  }
  quality.noise = std::max(quality.noise, capture::median(noises));
  quality.edge_time = std::max(quality.edge_time, capture::median(edge_times));
}

/// The smallest difference between a pin's values, if it has more than its few levels.
double step_of(const Rows& rows, std::size_t pin) {
  std::set<float> values;
  for (const VoltageRow& row : rows) values.insert(row.volts[pin]);
  if (values.size() < 8) return 0;
  float step = capture::floating_value;
  for (auto value = std::next(values.begin()); value != values.end(); ++value)
    step = std::min(step, *value - *std::prev(value));
  return step;
}

// Each term bounds what one flaw of the recording can add to a pixel's RMS voltage or DC.
void set_tolerance(Quality& quality, const Part& part) {
  using Flaw = Quality::Flaw;
  const double frame = to_seconds(frame_ticks(part, {}) * part.oscillator.nominal.period());
  const double half_slot = frame / (2 * part.coms);
  const double noise = std::sqrt(2) * quality.noise / quality.drive;
  // Noise is taken to be no wider than 250 kHz, since an instrument's filter may make it so.
  const double spacing = std::max(quality.interval, 2e-6);
  const double threshold = quality.edge_threshold() / quality.drive;
  const std::array<std::pair<double, Flaw>, 4> terms{
      {{noise * (5 * std::sqrt(spacing / frame) +
                 std::sqrt(std::min(spacing / Quality::averaging, 1.0))),
        Flaw::Noise},
       // Noise spreads a level over neighbouring steps, whose mean is then right.
       {std::max(quality.step - 2 * quality.noise, 0.0) / quality.drive, Flaw::Steps},
       {quality.edge_time / half_slot * (0.05 + 1.5 * threshold), Flaw::SlowEdges},
       {4 * quality.interval / frame, Flaw::SampleRate}}};
  quality.tolerance = JudgeOptions{}.voltage_tolerance;
  for (const auto& term : terms) quality.tolerance += term.first;
  if (quality.tolerance > Quality::widest_tolerance) quality.flaw = std::ranges::max(terms).second;
  const double shortest_half_slot =
      half_slot * part.oscillator.nominal.hertz / part.oscillator.fastest.hertz;
  if (quality.settling_time() + Quality::averaging > 0.8 * shortest_half_slot)
    quality.flaw = Flaw::SlowEdges;
  // Half of the smallest move that a pin makes.
  if (threshold > 0.125) quality.flaw = Flaw::Noise;
}

}  // namespace

Quality measure_quality(const Rows& rows, const QualityInputs& inputs) {
  Quality quality{.drive = inputs.vlcd.value_or(1), .interval = inputs.interval};
  Weighted coms;
  for (std::size_t at = 0; at + 1 < rows.size(); ++at) {
    for (std::size_t pin = 0; pin < inputs.pins.size() && inputs.pins[pin].pin < max_coms; ++pin) {
      coms.emplace_back(rows[at].volts[pin], length_of(rows, at));
    }
  }
  if (!coms.empty()) {
    std::ranges::sort(coms);
    const double lowest = quantile(coms, 0.005);
    const double highest = quantile(coms, 0.995);
    quality.rails_seen = highest - lowest > (inputs.vlcd ? *inputs.vlcd / 4 : Quality::least_swing);
    const double span = quality.rails_seen ? highest - lowest : quality.drive;
    for (std::size_t pin = 0; pin < inputs.pins.size(); ++pin) {
      measure_pin(rows, pin, span, quality);
      if (inputs.from_instrument) quality.step = std::max(quality.step, step_of(rows, pin));
    }
    const double low = rail_near(coms, lowest, span, quality);
    const double high = rail_near(coms, highest, span, quality);
    if (quality.rails_seen && !inputs.vlcd) quality.drive = (high - low) / inputs.upper_rail;
    // Pins at rest lie on the upper rail on the PCF line, and on the lower one on the BU line.
    const double reach = quality.drive * inputs.upper_rail;
    quality.lower_rail = quality.rails_seen && inputs.part->is_pcf() ? (low + high - reach) / 2
                         : inputs.part->is_pcf()                     ? high - reach
                                                                     : low;
  }
  set_tolerance(quality, *inputs.part);
  if (!quality.rails_seen && !inputs.vlcd) quality.flaw = Quality::Flaw::NoRails;
  return quality;
}

}  // namespace bl55::recording
