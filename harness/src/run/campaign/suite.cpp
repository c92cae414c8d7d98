#include "run/campaign/suite.hpp"

#include <algorithm>

#include "judge/expect/picture.hpp"
#include "run/campaign/suite_order.hpp"
#include "run/lockstep/within_supports.hpp"
#include "run/random/driver.hpp"
#include "run/rig/conditions.hpp"

namespace bl55 {
namespace {

using enum Register;

template <class Action>
bool has_step(const Vector& vector) {
  bool found = false;
  for_each_step(vector.steps,
                [&](const Step& step) { found |= std::holds_alternative<Action>(step.action); });
  return found;
}

/// Writes all RAM, and leaves every register as power-on does.
std::vector<Step> background(const Vector& vector, const CloneTraits& traits) {
  Script script({.devices = vector.devices}, traits);
  Dice dice{vector.power_up.value_or(0), vector.steps.size()};
  Driver driver(script, dice, true);
  for (const bool filling : {true, false}) {
    for (int device = 0; device < std::ssize(vector.devices); ++device) {
      driver.aim_at(device);
      if (filling) {
        driver.configure({{Mux, 4}, {LowPower, 0}, {Display, 0}, {HalfBias, 0}});
        driver.fill();
      } else if (driver.registers().pointer + driver.registers().subaddress != 0) {
        driver.configure({{Subaddress, 0}});
        driver.address(0, false);
      }
      driver.close();
    }
  }
  return script.take().steps;
}

// Most shipped vectors write a few columns, and would leave the rest of the glass unknown.
void add_background(Vector& vector, const CloneTraits& traits) {
  constexpr RuleSet about_power_on{Rule::PcfReset, Rule::BuReset};
  if (!(vector.rules & about_power_on).empty() || !has_step<BusStep>(vector)) return;
  if (!has_step<FramesStep>(vector)) return;
  const std::vector<Step> steps = background(vector, traits);
  for (auto at = std::ssize(vector.steps); at >= 0; --at) {
    if (at > 0 && !std::holds_alternative<ResetStep>(vector.steps[at - 1].action)) continue;
    vector.steps.insert(vector.steps.begin() + at, steps.begin(), steps.end());
  }
}

// The long waits of shipped vectors only count frames for an expectation, which `verify` drops.
void shorten_waits(std::vector<Step>& steps) {
  constexpr Time longest = std::chrono::milliseconds(200);
  const auto is_long = [&](const Step& step) {
    const auto* wait = std::get_if<WaitStep>(&step.action);
    return wait != nullptr && wait->time > longest;
  };
  std::erase_if(steps, is_long);
}

// A slower blink may stand in for one that the clone lacks. Each wait ends once it has been judged.
void allow_for_slower_blinks(Vector& vector, const CloneTraits& traits) {
  constexpr int slowest_against_fastest = 10;
  if (traits.supported.is_everything() || !vector.rules.contains(blink_rule(*traits.part))) return;
  for (Step& step : vector.steps) {
    auto* frames = std::get_if<FramesStep>(&step.action);
    if (frames != nullptr) frames->count *= slowest_against_fastest;
  }
}

Vector fitted(Vector vector, const Setup& setup, std::uint64_t seed) {
  const CloneTraits& traits = setup.clone->traits();
  vector.power_up = power_up_of(vector.name, seed).seed;
  if (setup.comparison == Comparison::Exact && traits.supported.is_everything()) return vector;
  vector = within_supports(std::move(vector), traits);
  if (setup.comparison == Comparison::Exact) return vector;
  shorten_waits(vector.steps);
  add_background(vector, traits);
  vector.waits_until_judged = true;
  allow_for_slower_blinks(vector, traits);
  watch_for_two_frames(vector.steps);
  return vector;
}

}  // namespace

Batch suite_batch(const Setup& setup, const RandomPlan& plan) {
  const Batch shipped = shipped_batch(*setup.clone->traits().part);
  const Stage last = plan.quick                              ? Stage::Quick
                     : setup.comparison == Comparison::Exact ? Stage::ExactOnly
                                                             : Stage::Full;
  std::vector<std::pair<SuitePlace, std::int64_t>> order;
  for (std::int64_t index = 0; index < shipped.size; ++index) {
    const SuitePlace place = place_in_suite(shipped.label(index));
    if (place.stage <= last) order.emplace_back(place, index);
  }
  std::ranges::sort(order);
  return {std::ssize(order), [=](std::int64_t index) { return shipped.label(order[index].second); },
          [=, seed = plan.seed](std::int64_t index) {
            return std::vector{fitted(shipped.vectors(order[index].second).at(0), setup, seed)};
          }};
}

}  // namespace bl55
