#include "run/source/timed_source.hpp"

#include <algorithm>

namespace bl55 {
namespace {

using namespace std::chrono_literals;

// How long a chip of a cascade may run without seeing the others. A pull on SYNC is no shorter.
constexpr Time longest_apart = 1us;

}  // namespace

void TimedSource::power_on(Time now, Time /*recovery*/) {
  now_ = now;
  origin_ = now - rig_.power_on_in_time();
  take_inputs({}, false);
  for (int device = 0; device < rig_.size(); ++device) report(device, now);
  show_wires();
}

void TimedSource::set_inputs(BusLines master, bool outside_sync) {
  take_inputs(master, outside_sync);
  show_wires();
}

// One round for the clones to answer, and one for them to see each other's answers.
void TimedSource::show_wires() {
  for (int round = 0; round < 2 && (round == 0 || rig_.wires_moved()); ++round) {
    rig_.update_wires();
    for (int device = 0; device < rig_.size(); ++device) run_to(device, now_, {});
  }
}

void TimedSource::advance(Time until, const Stride& ticks) {
  while (now_ < until) {
    now_ = rig_.size() == 1 ? until : std::min(until, now_ + longest_apart);
    for (int device = 0; device < rig_.size(); ++device)
      run_to(device, now_, ticks.devices[device]);
    if (rig_.size() > 1 && rig_.wires_moved()) show_wires();
  }
}

// Plays the token on a copy of the board, whose strides are those that `advance` will be given.
void TimedSource::foresee(const Board& board, const Master::Waveform& waveform,
                          std::span<const Edge> clean) {
  if (rig_.size() > 1 || !rig_[0].traits->has_four_states() || stretches(0)) return;
  Board ahead = board;
  abi::Inputs inputs = rig_[0].inputs;
  std::vector<Instance::Move> moves;
  const auto run_until = [&](Time at) {
    while (ahead.now() < board.now() + at) {
      const Stride::Clocks& ticks = ahead.stride(board.now() + at).devices[0];
      moves.push_back({inputs, span_to(ahead.now(), ticks)});
    }
  };
  const auto& edges = waveform.edges;
  // Two edges in one instant reach the clone one by one, so nothing is foreseen past them.
  const auto last = std::ranges::adjacent_find(edges, {}, &Edge::at);
  auto filtered = clean.begin();
  for (const Edge& edge : std::span(edges.begin(), last)) {
    run_until(edge.at);
    inputs = {.scl = edge.lines.scl, .sda = edge.lines.sda};
    for (; filtered != clean.end() && filtered->at <= edge.at; ++filtered)
      ahead.set_master(filtered->lines);
  }
  if (last == edges.end()) run_until(waveform.length);
  rig_.foresee(0, moves);
}

abi::Span TimedSource::span_to(Time until, const Stride::Clocks& ticks) const {
  const auto own_time = [&](const TickRun& run) {
    return abi::Ticks{run.count, (run.first - origin_).count(), run.period.count()};
  };
  return {(until - origin_).count(), own_time(ticks.main), own_time(ticks.external)};
}

void TimedSource::run_to(int device, Time until, const Stride::Clocks& ticks) {
  rig_.advance(device, span_to(until, ticks), [&](Time time) { report(device, origin_ + time); });
  if (view_changed(device)) report(device, until);
}

}  // namespace bl55
