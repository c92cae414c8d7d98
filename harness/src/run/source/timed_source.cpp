#include "run/source/timed_source.hpp"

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

void TimedSource::run_to(int device, Time until, const Stride::Clocks& ticks) {
  const auto own_time = [&](const TickRun& run) {
    return abi::Ticks{run.count, (run.first - origin_).count(), run.period.count()};
  };
  const abi::Span span{(until - origin_).count(), own_time(ticks.main), own_time(ticks.external)};
  rig_.advance(device, span, [&](Time time) { report(device, origin_ + time); });
  if (view_changed(device)) report(device, until);
}

}  // namespace bl55
