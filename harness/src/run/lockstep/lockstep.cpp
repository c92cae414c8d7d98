#include "bl55/lockstep/lockstep.hpp"

#include <algorithm>

#include "run/exact/fast_checker.hpp"
#include "run/exact/real_checker.hpp"
#include "run/lockstep/obstacles.hpp"
#include "run/portable/checker.hpp"

namespace bl55 {
namespace {

using Status = Outcome::Status;

std::vector<std::shared_ptr<const Clone>> clones_for(const Vector& vector, const Setup& setup) {
  std::vector<std::shared_ptr<const Clone>> clones;
  clones.reserve(vector.devices.size());
  for (const Device& device : vector.devices) {
    const bool theirs = setup.clone && setup.clone->traits().part == device.part;
    clones.push_back(theirs ? setup.clone : own_clone(*device.part, setup.own_build));
  }
  return clones;
}

PlayResult play_in_lockstep(const Vector& vector, const Setup& setup, Pacing pacing, Rig& rig,
                            std::span<Monitor* const> monitors, Totals& totals) {
  PlayOptions options{.listeners = {monitors.begin(), monitors.end()}};
  const auto play_with = [&](Listener&& checker) {
    options.listeners.push_back(&checker);
    return play(vector, options);
  };
  if (setup.comparison == Comparison::Exact) {
    return pacing == Pacing::Fast ? play_with(ExactFastChecker(rig, monitors, totals))
                                  : play_with(ExactRealChecker(rig, monitors, totals));
  }
  // The vector's expectations hold on its own timing, which `portable` does not keep.
  PlayResult alone = play(vector);
  if (alone.finding) return play(vector, options);
  PortableChecker checker(rig, vector, setup, pacing, monitors, totals);
  options.listeners.insert(options.listeners.end(), {&checker.knowledge(), &checker});
  options.conductor = &checker;
  PlayResult result = play(vector, options);
  result.expectations = alone.expectations;
  return result;
}

void apply_waivers(Outcome& outcome, const Finding& finding, const Vector& vector,
                   const Setup& setup) {
  if (!setup.clone || finding.kind != Finding::Kind::Mismatch) return;
  for (const auto& [rule, reason] : setup.clone->traits().waivers) {
    if (finding.rule != rule && !vector.rules.contains(rule)) continue;
    outcome.status = Status::Waived;
    outcome.reason = std::string(name_of(rule)) + ": " + reason;
  }
}

}  // namespace

Totals& Totals::operator+=(const Totals& other) {
  for (const auto& [name, count] : total_counts) this->*count += other.*count;
  return *this;
}

Outcome run_vector(const Vector& vector, const Setup& setup, std::span<Monitor* const> monitors) {
  Outcome outcome;
  Totals& totals = outcome.totals;
  PlayResult result;
  if (setup.model_only) {
    result = play(vector, {.listeners = {monitors.begin(), monitors.end()}});
  } else {
    const auto clones = clones_for(vector, setup);
    const bool real = needs_real_pacing(vector) || (setup.clone && !setup.clone->traits().has_tick);
    const Pacing pacing = real ? Pacing::Real : setup.pacing;
    if (auto obstacle = find_obstacle(vector, setup, clones, pacing)) {
      return {.status = Status::Skipped, .reason = *obstacle};
    }
    try {
      Rig rig(clones, vector.devices, setup.initial_state);
      result = play_in_lockstep(vector, setup, pacing, rig, monitors, totals);
      for (int device = 0; device < rig.size(); ++device) totals.clocks += rig[device].clock;
      for (Monitor* monitor : monitors) monitor->on_last_clock(rig, result.finding);
    } catch (const Failure& failure) {
      result.finding = failure.finding;  // The clone stopped before its first clock.
    }
  }
  totals.expectations = result.expectations;
  totals.simulated_us = result.time / std::chrono::microseconds(1);
  outcome.finding = result.finding;
  if (result.finding) {
    outcome.status = Status::Failed;
    apply_waivers(outcome, *result.finding, vector, setup);
  } else if (!setup.model_only && setup.comparison == Comparison::Portable &&
             totals.bytes + totals.probes + totals.frames == 0) {
    outcome.status = Status::Skipped;
    outcome.reason = "nothing in it is decided by a B or R rule, so nothing was compared";
  }
  return outcome;
}

}  // namespace bl55
