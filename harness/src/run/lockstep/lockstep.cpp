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

PlayResult play_exact(const Vector& vector, Pacing pacing, Rig& rig,
                      std::span<Monitor* const> monitors, Outcome& outcome) {
  const auto play_with = [&](Listener&& checker) {
    PlayOptions options{.listeners = {monitors.begin(), monitors.end()}};
    options.listeners.push_back(&checker);
    return play(vector, options);
  };
  return pacing == Pacing::Fast ? play_with(ExactFastChecker(rig, monitors, outcome.totals))
                                : play_with(ExactRealChecker(rig, monitors, outcome.totals));
}

PlayResult play_portable(const Vector& vector, const Setup& setup, Pacing pacing, Rig& rig,
                         std::span<Monitor* const> monitors, Outcome& outcome) {
  PlayOptions options{.listeners = {monitors.begin(), monitors.end()}};
  // The vector's expectations hold on its own timing, which `portable` does not keep.
  const PlayResult alone = play(vector);
  if (alone.finding) return play(vector, options);
  for (int device = 0; device < rig.size(); ++device) {
    if (setup.clone && rig[device].clone != setup.clone) rig.use_as_stand_in(device);
  }
  PortableChecker checker(rig, vector, setup, pacing, monitors);
  options.listeners.push_back(&checker);
  options.conductor = &checker;
  PlayResult result = play(vector, options);
  result.expectations = alone.expectations;
  const Totals& totals = outcome.totals = checker.totals();
  if (result.finding) return result;
  if (totals.bytes + totals.probes + totals.frames == 0) {
    outcome.status = Status::Skipped;
    outcome.reason = totals.waived_bytes + totals.waived_probes + totals.waived_pixels > 0
                         ? "the waivers leave nothing in it to compare"
                         : "nothing in it is decided by a B or R rule, so nothing was compared";
  } else if (const std::string why = checker.why_no_pixel(); !why.empty()) {
    outcome.reason = "no pixel was compared: " + why;
  }
  return result;
}

void name_unreset_flip_flops(Finding& finding, const Rig& rig) {
  if (finding.kind != Finding::Kind::Mismatch) return;
  try {
    const std::string remark = rig[finding.device].instance->unreset_flip_flops();
    if (!remark.empty()) finding.detail += (finding.detail.empty() ? "" : "; ") + remark;
  } catch (const CloneFault&) {
    // The finding stands without it.
  }
}

// `exact` stops at the first difference and cannot say which rule made it, so a waiver excuses the
// vectors that name its rule. The judge of `portable` leaves out only what a waived rule decides.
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
  const bool exact = setup.comparison == Comparison::Exact;
  PlayResult result;
  if (setup.model_only) {
    result = play(vector, {.listeners = {monitors.begin(), monitors.end()}});
  } else {
    const auto clones = clones_for(vector, setup);
    const Pacing pacing = pacing_of(vector, setup);
    if (auto obstacle = find_obstacle(vector, setup, clones, pacing)) {
      return {.status = Status::Skipped, .reason = *obstacle};
    }
    try {
      Rig rig(clones, vector.devices, power_up_of(vector, setup));
      result = exact ? play_exact(vector, pacing, rig, monitors, outcome)
                     : play_portable(vector, setup, pacing, rig, monitors, outcome);
      for (int device = 0; device < rig.size(); ++device) totals.clocks += rig[device].clock;
      if (result.finding) name_unreset_flip_flops(*result.finding, rig);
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
    if (exact) apply_waivers(outcome, *result.finding, vector, setup);
  }
  return outcome;
}

}  // namespace bl55
