#include "targets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <iostream>

#include "one_cpu.hpp"

namespace bl55::bench {
namespace {

enum class Bound : std::uint8_t { AtLeast, AtMost, None };

struct Target {
  const char* measure;
  const char* numerator;
  const char* denominator;
  Bound bound = Bound::None;
  double limit = 0;
};

using enum Bound;
constexpr std::array<Target, 26> targets{{
    {"Lockstep against bare RTL, display-heavy", "display/bare", "display/lockstep", AtLeast, 0.90},
    {"  a user's clone, portable", "user/bare", "user/lockstep", AtLeast, 0.90},
    {"  the ASIC example, portable", "asic/bare", "asic/lockstep", AtLeast, 0.80},
    {"  the FPGA example, portable", "fpga/bare", "fpga/lockstep", AtLeast, 0.80},
    {"  our faster RTL, portable", "portable/bare", "portable/lockstep", AtLeast, 0.90},
    {"  BL55072A, with frames of 320 ticks", "bl55072a/bare", "bl55072a/lockstep"},
    {"  BL55080, with half-slots of 20 ticks", "bl55080/bare", "bl55080/lockstep", AtLeast, 0.93},
    {"Lockstep against bare RTL, bus-heavy", "bus/bare", "bus/lockstep", AtLeast, 0.90},
    {"Lockstep against bare RTL, 16 chips", "cascade/bare", "cascade/lockstep"},
    {"Lockstep against Icarus, display-heavy", "display/icarus", "display/short", AtLeast, 100},
    {"Lockstep against Icarus, bus-heavy", "bus/icarus", "bus/short", AtLeast, 100},
    {"Lockstep against Icarus, 16 chips", "cascade/icarus", "cascade/short", AtLeast, 100},
    {"Lockstep by VPI against Icarus alone, display", "vpi-display/icarus", "vpi-display/lockstep",
     AtLeast, 0.70},
    {"Lockstep by VPI against Icarus alone, bus-heavy", "vpi-bus/icarus", "vpi-bus/lockstep",
     AtLeast, 0.70},
    {"Model alone against lockstep, display-heavy", "display/lockstep", "display/model", AtLeast,
     50},
    {"  with the model made to take every half-slot", "display/lockstep", "display/strides",
     AtLeast, 50},
    {"An hour of idle display against a second, model", "idle/hour", "idle/second", AtMost, 2},
    {"-j 2 against -j 1", "threads/1", "threads/2", AtLeast, 1.8},
    {"  bare RTL on two threads against one", "cores/1", "cores/2"},
    {"Time for ten times the frames", "frames/10", "frames/1", AtMost, 11},
    {"Time for ten times the steps", "steps/10", "steps/1", AtMost, 11},
    {"Time for ten times the chips", "chips/10", "chips/1", AtMost, 11},
    {"Peak memory for ten times the frames", "memory/10", "memory/1", AtMost, 1.05},
    {"Peak memory against the size of a 24 MB file", "long/memory", "long/file", AtMost, 3},
    {"check against import, on one large VCD", "vcd/check", "vcd/import", AtMost, 2},
    {"Peak memory of check for ten times the length", "check-memory/10", "check-memory/1", AtMost,
     1.05},
}};

std::string pair_name(const Target& target) {
  return fmt::format("{}:{}", target.numerator, target.denominator);
}

double seconds_a_call(const Work& work) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  std::chrono::duration<double> spent{};
  int calls = 0;
  for (; spent.count() < least_seconds; spent = Clock::now() - start, ++calls) work();
  return spent.count() / calls;
}

}  // namespace

void register_pairs(const std::map<std::string, Work>& works) {
  for (const Target& target : targets) {
    if (!works.contains(target.numerator) || !works.contains(target.denominator)) continue;
    auto measure = [numerator = works.at(target.numerator),
                    denominator = works.at(target.denominator),
                    turn = 0](benchmark::State& state) mutable {
      const OneCpu cpu(turn);
      while (state.KeepRunning()) {
        const double before = seconds_a_call(denominator);
        const double between = seconds_a_call(numerator);
        state.counters["ratio"] = 2 * between / (before + seconds_a_call(denominator));
      }
    };
    const bool slow = std::string_view(target.numerator).ends_with("icarus");
    benchmark::RegisterBenchmark(pair_name(target).c_str(),
                                 std::function<void(benchmark::State&)>(measure))
        ->Iterations(1)
        ->Repetitions(slow ? 7 : 21);
  }
}

bool TargetReporter::ReportContext(const Context& context) {
  PrintBasicContext(&std::cerr, context);
  return true;
}

void TargetReporter::ReportRuns(const std::vector<Run>& runs) {
  for (const Run& run : runs) {
    if (run.run_type != Run::RT_Iteration) continue;
    const std::string& name = run.run_name.function_name;
    if (run.counters.contains("ratio")) {
      ratios_[name].push_back(run.counters.at("ratio"));
      continue;
    }
    const double seconds = run.real_accumulated_time / static_cast<double>(run.iterations);
    const auto best = best_.emplace(name, seconds).first;
    best->second = std::min(best->second, seconds);
    counters_[name] = run.counters;
  }
}

void TargetReporter::Finalize() {
  fmt::print("{:<20}{:>12}{:>14}{:>14}{:>14}\n", "Benchmark", "ms", "M clocks/s", "frames/s",
             "x real time");
  for (auto& [name, counters] : counters_) {
    const double seconds = best_[name];
    fmt::print("{:<20}{:>12.4f}", name, 1e3 * seconds);
    for (const char* counter : {"megaclocks", "frames", "simulated"}) {
      const double rate = counters[counter] / seconds;
      fmt::print("{:>14}", rate > 0 ? fmt::format("{:.1f}", rate) : "");
    }
    fmt::print("\n");
  }
  fmt::print("\n{:<50}{:>12}  Target\n", "Measure", "Ratio");
  for (const Target& target : targets) {
    std::vector<double>& ratios = ratios_[pair_name(target)];
    if (ratios.empty() && best_.contains(target.numerator) && best_.contains(target.denominator))
      ratios.push_back(best_[target.numerator] / best_[target.denominator]);
    if (ratios.empty()) continue;
    std::ranges::sort(ratios);
    const double ratio = ratios[ratios.size() / 2];
    const bool met = target.bound == None ||
                     (target.bound == AtLeast ? ratio >= target.limit : ratio <= target.limit);
    all_met_ &= met;
    const std::string goal =
        fmt::format("at {} {}", target.bound == AtLeast ? "least" : "most", target.limit);
    fmt::print("{:<50}{:>12.2f}  {}{}\n", target.measure, ratio, target.bound == None ? "" : goal,
               met ? "" : "  MISSED");
  }
}

}  // namespace bl55::bench
