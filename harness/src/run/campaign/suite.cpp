#include "run/campaign/suite.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "run/campaign/suite_order.hpp"
#include "run/lockstep/within_supports.hpp"
#include "run/random/driver.hpp"
#include "run/rig/conditions.hpp"

namespace bl55 {
namespace {

using enum Register;

// A lock-up in 1 state of 64 escapes these, and the other vectors, about once in 100 times.
constexpr std::int64_t power_ups = 192;
constexpr std::int64_t quick_power_ups = 4;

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

Vector fitted(Vector vector, const Setup& setup, std::uint64_t seed) {
  const CloneTraits& traits = setup.clone->traits();
  vector.power_up = power_up_of(vector.name, seed).seed;
  if (setup.comparison == Comparison::Exact && traits.supported.is_everything()) return vector;
  vector = within_supports(std::move(vector), traits);
  if (setup.comparison == Comparison::Exact) return vector;
  shorten_waits(vector.steps);
  add_background(vector, traits);
  vector.waits_until_judged = true;
  watch_for_two_frames(vector.steps);
  return vector;
}

bool is_cheap(const Setup& setup) {
  return setup.comparison == Comparison::Portable && pacing_of(setup) == Pacing::Fast &&
         !setup.clone->traits().has_four_states();
}

// A blink register that lacks a reset shows only when the first half of its period is over, and a
// frame counter's fault only when it wraps.
std::int64_t frames_to_watch(const Setup& setup, const RandomPlan& plan, std::int64_t index) {
  const Part& part = *setup.clone->traits().part;
  if (plan.quick) return 1;
  if (is_cheap(setup)) return index >= 16 ? 1 : part.is_pcf() ? 130 : 420;
  if (!registers_of(part).contains(Blink)) return 1;
  // On the BU line all ones mean no blink.
  return index == (part.is_pcf() ? PowerUp::ones : PowerUp::ones + 1) ? 70 : 1;
}

Vector power_up_vector(const CloneTraits& traits, std::uint64_t seed, std::int64_t index,
                       std::int64_t frames) {
  const Part& part = *traits.part;
  Dice dice{seed, static_cast<std::uint64_t>(index)};
  Script script({.file = fmt::format("power-up-{}-{}-{}", part.name, seed, index),
                 .name = fmt::format("power-up {} of seed {}", index, seed),
                 .devices = {{traits.part}},
                 .bus = {.speed = Frequency{400e3}},
                 .power_up = index <= PowerUp::ones ? index : dice.next() | 2,
                 .waits_until_judged = frames == 1},
                traits);
  Driver driver(script, dice, true);
  // A command hides a missing reset of what it sets, so about half send as few as they can.
  if (index <= PowerUp::ones || index % 2 == 0) {
    driver.command(part.commands == CommandSet::Bl55080 ? 0x71 : 0x48, false);  // Display on.
    driver.data(part.segs / driver.stride());
    if (!part.is_pcf()) driver.read(2);
  } else {
    driver.configure({{Display, 1},
                      {Mux, 4},
                      {LowPower, 0},
                      {FrameInversion, frames > 1 ? 1 : 0},
                      {FrameRate, 0}});
    driver.fill();
  }
  driver.close();
  script.step(FramesStep{frames});
  return script.take();
}

constexpr int modes = 16;

Settings settings_of(int mode) {
  const int rate = mode % 4;
  return {{Mux, 4 - rate},      {FrameRate, rate},          {HalfBias, mode / 4 % 2},
          {LowPower, mode / 8}, {FrameInversion, mode / 8}, {Power, (rate + mode / 4) % 4}};
}

// The second has the opposite data of the first, so that each pixel is both lit and dark in each
// mode. The third and the fourth show a cleared and a full glass, in fewer modes.
Vector mode_vector(const CloneTraits& traits, std::uint64_t seed, std::int64_t index) {
  const Part& part = *traits.part;
  Dice dice{seed};
  Script script({.file = fmt::format("every-mode-{}-{}-{}", part.name, seed, index),
                 .name = "every pixel in every mode",
                 .devices = {{&part}},
                 .waits_until_judged = true},
                traits);
  Driver driver(script, dice, true);
  const bool uniform = index >= 2;
  if (uniform) driver.use_uniform_data();
  if (index % 2 == 1) driver.invert_data();
  driver.configure({{Display, 1}, {Mux, 4}, {LowPower, 0}});
  driver.fill();
  std::vector<Registers> shown;
  for (int mode = 0; mode < modes; mode += uniform ? 5 : 1) {
    driver.configure(settings_of(mode));
    driver.close();
    if (std::ranges::count(shown, driver.registers()) > 0) continue;
    shown.push_back(driver.registers());
    script.step(FramesStep{2});
  }
  return script.take();
}

// One vector shows what several shipped ones do, and so pays once for the slow bus after power-on.
Vector layout_vector(const CloneTraits& traits, std::uint64_t seed) {
  const Part& part = *traits.part;
  Device device{.part = &part, .sa0 = part.cascadable && traits.has_sa0};
  if (part.cascadable && traits.has_subaddress) device.subaddress = 5;
  Dice dice{seed};
  Script script({.file = fmt::format("every-layout-{}-{}", part.name, seed),
                 .name = "both ends of RAM in every layout",
                 .devices = {device},
                 .waits_until_judged = true},
                traits);
  Driver driver(script, dice, true);
  // Bank 1 is still selected when the rates that have no banks come.
  for (const int mux : {1, 2, 3, 4}) {
    for (const int turn : {0, 1}) {
      driver.configure({{Display, 1}, {Mux, mux}, {LowPower, turn}, {HalfBias, (mux + turn) % 2}});
      if (driver.registers().mux <= 2) driver.configure({{InputBank, turn}, {OutputBank, turn}});
      driver.fill();
      if (device.subaddress != 0) {
        driver.configure({{Subaddress, device.subaddress - 1}});
        driver.address(part.segs - 1, false);
        driver.data(2);
      }
      driver.begin_data(part.segs - 1);
      driver.data(device.subaddress != 0 ? 2 : 1);
      driver.close();
      script.step(FramesStep{1});
    }
  }
  return script.take();
}

Vector blink_vector(const CloneTraits& traits, std::uint64_t seed, int mode) {
  // Over two periods of the slowest blink. The wait ends once a period has been timed.
  constexpr std::int64_t frames = 1000;
  const Part& part = *traits.part;
  Dice dice{seed, static_cast<std::uint64_t>(mode)};
  Script script({.file = fmt::format("every-blink-{}-{}-{}", part.name, seed, mode),
                 .name = "every blink rate in one mode",
                 .devices = {{&part}},
                 .waits_until_judged = true},
                traits);
  Driver driver(script, dice, true);
  driver.configure({{Display, 1}, {Mux, 4}, {LowPower, 0}});
  driver.fill();
  driver.configure(settings_of(mode));
  for (int blink = 1; blink <= (part.is_pcf() ? 3 : 5); ++blink) {
    driver.configure({{Blink, blink}, {Alternate, (mode / 4 + mode / 8) % 2}});
    driver.close();
    script.step(FramesStep{driver.registers().blink != 0 ? frames : 1});
  }
  driver.configure(
      {{Blink, part.is_pcf() ? 1 : 3}, {Alternate, 1}, {Mux, 4 - mode % 4}, {Display, 0}});
  driver.close();
  script.step(WaitStep{std::chrono::milliseconds(600)});
  script.step(FramesStep{1});
  return script.take();
}

Batch mode_batch(const Setup& setup, const RandomPlan& plan) {
  return {plan.quick ? 0 : 4,
          [](std::int64_t index) { return fmt::format("every-mode-{}", index); },
          [clone = setup.clone, seed = plan.seed](std::int64_t index) {
            return std::vector{mode_vector(clone->traits(), seed, index)};
          },
          [](std::int64_t) { return std::string(); }};
}

Batch layout_batch(const Setup& setup, const RandomPlan& plan) {
  return {setup.clone->traits().part->is_pcf() ? 1 : 0,
          [](std::int64_t) { return std::string("every-layout"); },
          [clone = setup.clone, seed = plan.seed](std::int64_t) {
            return std::vector{layout_vector(clone->traits(), seed)};
          },
          [](std::int64_t) { return std::string(); }};
}

Batch blink_batch(const Setup& setup, const RandomPlan& plan) {
  const bool blinks = registers_of(*setup.clone->traits().part).contains(Blink);
  return {!plan.quick && is_cheap(setup) && blinks ? modes : 0,
          [](std::int64_t index) { return fmt::format("every-blink-{}", index); },
          [clone = setup.clone, seed = plan.seed](std::int64_t index) {
            return std::vector{blink_vector(clone->traits(), seed, static_cast<int>(index))};
          },
          [](std::int64_t) { return std::string(); }};
}

Batch power_up_batch(const Setup& setup, const RandomPlan& plan) {
  const auto vector = [setup, plan](std::int64_t index) {
    return std::vector{power_up_vector(setup.clone->traits(), plan.seed, index,
                                       frames_to_watch(setup, plan, index))};
  };
  const bool varies =
      setup.initial_state == InitialState::Random && !setup.clone->traits().has_four_states();
  return {!varies      ? 0
          : plan.quick ? quick_power_ups
                       : power_ups,
          [](std::int64_t index) { return fmt::format("power-up-{}", index); }, vector,
          [](std::int64_t) { return std::string(); }};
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

std::vector<Batch> generated_batches(const Setup& setup, const RandomPlan& plan) {
  return {layout_batch(setup, plan), mode_batch(setup, plan), power_up_batch(setup, plan),
          blink_batch(setup, plan)};
}

}  // namespace bl55
