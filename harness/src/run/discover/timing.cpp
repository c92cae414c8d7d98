#include "run/discover/timing.hpp"

#include <algorithm>
#include <cmath>

namespace bl55::discover {
namespace {

using namespace std::chrono_literals;

/// The clocks that boards have, in MHz, the likeliest first.
constexpr std::array usual_clocks{12, 16, 24, 25, 27, 48, 50, 100, 20, 32, 40, 10, 8, 4, 2, 1};

bool is_near(double value, double target, double share) {
  return std::abs(value - target) <= share * target;
}

double seconds(Time time) { return std::chrono::duration<double>(time).count(); }

/// Of the mode that `show_picture` sets.
double frame_ticks(const Part& part) { return part.is_pcf() ? 2880 : part.frame_ticks[0]; }

std::optional<Time> frame_in(const Subject& subject, Mode mode = {}) {
  Bench bench(subject);
  bench.show_picture(mode);
  return frame_of(bench.watch());
}

/// The shortest times that the part must take (bus.speed, bus.hold and bus.spike).
BusTiming top_speed(const Part& part, bool stresses_pads) {
  BusTiming timing =
      part.is_pcf() ? BusTiming{4700ns, 4000ns, 1us} : BusTiming{1300ns, 900ns, 400ns};
  if (stresses_pads) {
    timing.hold = part.is_pcf() ? -250ns : 100ns;
    timing.spike = part.promised_spike;
  }
  return timing;
}

/// The clocks to try, the likeliest first, for a scan that takes so many of them.
std::vector<Frequency> clocks_for_frame(const Subject& subject, double clocks, bool trusts_clock) {
  const Oscillator& range = subject.part().oscillator;
  const double divider = clocks / frame_ticks(subject.part());
  const double nominal = divider * range.nominal.hertz;
  const double given = subject.clock().hertz;
  std::vector<Frequency> choices;
  if (trusts_clock && given >= divider * range.slowest.hertz &&
      given <= divider * range.fastest.hertz) {
    choices.push_back(subject.clock());
  }
  const double usual = 1e6 * std::ranges::min(usual_clocks, {}, [&](int megahertz) {
                         return std::abs(1e6 * megahertz - nominal);
                       });
  if (is_near(usual, nominal, 0.12)) choices.push_back({usual});
  const double last_digit = std::pow(10, std::floor(std::log10(nominal)) - 2);
  choices.push_back({std::clamp(std::round(nominal / last_digit) * last_digit, 1e3, 1e9)});
  return choices;
}

bool is_oscillator(const Subject& subject, double clocks) {
  constexpr double low_power_ticks = 480;
  if (!is_near(clocks, frame_ticks(subject.part()), 0.25)) return false;
  if (!subject.part().is_pcf()) return true;
  // A design that expects a constant clock has to make the slow rate itself.
  const std::optional<Time> slow = frame_in(subject, {.low_power = true});
  return slow && is_near(seconds(*slow) * subject.clock().hertz, low_power_ticks, 0.25);
}

int measure_latency(const Subject& subject) {
  Bench bench(subject);
  const Time clock = bench.traits().clock.period();
  const auto clocks_in = [&](Time time) {
    return static_cast<int>((time + clock - Time(1)) / clock);
  };
  bench.show_picture();
  int latency = clocks_in(bench.slowest_ack);

  // S and P move no pin, so find the fewest clocks between two edges that it can follow.
  const auto follows = [&](int clocks) {
    return answers(subject, {2 * clocks * clock, clocks * clock, clocks * clock});
  };
  int enough = std::max(latency, 1);
  while (enough < 5000 && !follows(enough)) enough += enough / 4 + 1;
  latency = std::max(latency, enough);

  if (bench.traits().takes_ticks() && !bench.traits().analog_pins) {
    static_cast<void>(bench.watch(4));
    bench.ticks.period = std::max(4 * latency, 300) * clock;
    bench.slowest_tick_response = {};
    static_cast<void>(bench.watch(10));
    latency = std::max(latency, clocks_in(bench.slowest_tick_response));
  }
  return latency;
}

}  // namespace

TickUse tick_use(const Subject& subject, bool external) {
  const auto frame_with = [&](Ticking ticking) {
    Bench bench(subject);
    bench.show_picture({.external_clock = external});
    (external ? bench.external_ticks : bench.ticks) = ticking;
    return frame_of(bench.watch());
  };
  const Time period = subject.part().oscillator.nominal.period();
  const std::optional<Time> single = frame_with({period, 1});
  if (!external && frame_with({})) return TickUse::None;
  const std::optional<Time> doubled = frame_with({period, 2});
  if (!single || !doubled) return TickUse::Unknown;
  return *doubled < *single * 3 / 4 ? TickUse::Strobe : TickUse::Edge;
}

bool sleeps(const Subject& subject) {
  Bench bench(subject);
  bench.show_picture();
  bench.write({Device{&subject.part()}.write_address(), 0x6C});
  return !frame_of(bench.watch());
}

Timing measure_timing(const Subject& subject, bool trusts_clock) {
  Timing timing{.clock = subject.clock()};
  std::vector<Frequency> choices{subject.clock()};
  const std::optional<Time> frame = frame_in(subject);
  timing.scans = frame.has_value();
  if (frame) {
    const std::optional<Time> faster = frame_in(subject.at({2 * subject.clock().hertz}));
    timing.frame_gives_clock = faster && *faster < *frame * 3 / 4;
  }
  if (frame && timing.frame_gives_clock) {
    const double clocks = seconds(*frame) * subject.clock().hertz;
    timing.clock_is_oscillator = is_oscillator(subject, clocks);
    choices = clocks_for_frame(subject, clocks, trusts_clock);
    if (timing.clock_is_oscillator) choices = {subject.part().oscillator.nominal};
  } else {
    for (const int megahertz : usual_clocks) choices.push_back({1e6 * megahertz});
  }

  const auto works = [&](bool stresses_pads) {
    return [&subject, stresses_pads](Frequency clock) {
      return answers(subject.at(clock), top_speed(subject.part(), stresses_pads));
    };
  };
  // A slower clock may hide a missing spike filter, so a clock that is known stays if it keeps up.
  if (trusts_clock && works(false)(choices[0])) choices.resize(1);
  auto chosen = std::ranges::find_if(choices, works(true));
  timing.has_pads = chosen != choices.end();
  if (!timing.has_pads) chosen = std::ranges::find_if(choices, works(false));
  timing.keeps_up = chosen != choices.end();
  timing.clock = timing.keeps_up ? *chosen : choices[0];
  if (!timing.clock_is_oscillator) timing.latency = measure_latency(subject.at(timing.clock));
  return timing;
}

int latency_for(int measured) {
  constexpr int step = 8;
  return std::clamp((measured * 5 / 4 + step) / step * step, CloneTraits().latency, 10'000);
}

}  // namespace bl55::discover
