#include "run/campaign/generated.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "run/campaign/race_vectors.hpp"
#include "run/campaign/traffic_vectors.hpp"
#include "run/random/driver.hpp"
#include "run/rig/conditions.hpp"

namespace bl55 {
namespace {

using enum Register;

// A lock-up in 1 state of 64 escapes these, and the other vectors, about once in 100 times.
constexpr std::int64_t power_ups = 160;
constexpr std::int64_t quick_power_ups = 4;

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
Vector layout_vector(const CloneTraits& traits, std::uint64_t seed, std::int64_t /*index*/) {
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

Vector blink_vector(const CloneTraits& traits, std::uint64_t seed, std::int64_t index) {
  const auto mode = static_cast<int>(index);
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
  if (driver.registers().mux <= 2) driver.configure({{OutputBank, mode / 4 % 2}});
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

/// `make(traits, seed, index)` gives a vector.
template <class Make>
Batch batch_of(const Setup& setup, const RandomPlan& plan, std::string_view label,
               std::int64_t size, Make make) {
  return {size, [label](std::int64_t index) { return fmt::format("{}-{}", label, index); },
          [make, clone = setup.clone, seed = plan.seed](std::int64_t index) {
            return std::vector{make(clone->traits(), seed, index)};
          },
          [](std::int64_t) { return std::string(); }};
}

Batch power_up_batch(const Setup& setup, const RandomPlan& plan) {
  const bool varies =
      setup.initial_state == InitialState::Random && !setup.clone->traits().has_four_states();
  return batch_of(setup, plan, "power-up",
                  !varies      ? 0
                  : plan.quick ? quick_power_ups
                               : power_ups,
                  [setup, plan](const CloneTraits& traits, std::uint64_t seed, std::int64_t index) {
                    return power_up_vector(traits, seed, index,
                                           frames_to_watch(setup, plan, index));
                  });
}

// Averaged pins do not tell the clock at which they moved.
Batch race_batch(const Setup& setup, const RandomPlan& plan) {
  const CloneTraits& traits = setup.clone->traits();
  const bool suits =
      !plan.quick && setup.comparison == Comparison::Portable && traits.averaging == Time{};
  return batch_of(setup, plan, "bus-and-scan",
                  !suits            ? 0
                  : is_cheap(setup) ? race_vectors(*traits.part)
                                    : 1,
                  [setup](const CloneTraits&, std::uint64_t seed, std::int64_t index) {
                    return race_vector(setup, seed, index);
                  });
}

}  // namespace

std::vector<Batch> traffic_batches(const Setup& setup, const RandomPlan& plan) {
  if (plan.quick || setup.comparison == Comparison::Exact) return {};
  const Part& part = *setup.clone->traits().part;
  const int times = is_cheap(setup) ? 4 : 1;
  return {batch_of(setup, plan, "mixed-traffic", times * mixed_vectors(part), mixed_vector),
          batch_of(setup, plan, "steady-picture", times * steady_vectors, steady_vector),
          batch_of(setup, plan, "busy-blink", busy_blink_vectors(part), busy_blink_vector)};
}

std::vector<Batch> generated_batches(const Setup& setup, const RandomPlan& plan) {
  const Part& part = *setup.clone->traits().part;
  const bool blinks = !plan.quick && is_cheap(setup) && registers_of(part).contains(Blink);
  std::vector batches{batch_of(setup, plan, "every-layout", part.is_pcf() ? 1 : 0, layout_vector),
                      batch_of(setup, plan, "every-mode", plan.quick ? 0 : 4, mode_vector),
                      power_up_batch(setup, plan)};
  std::ranges::move(traffic_batches(setup, plan), std::back_inserter(batches));
  batches.push_back(race_batch(setup, plan));
  batches.push_back(batch_of(setup, plan, "every-blink", blinks ? modes : 0, blink_vector));
  return batches;
}

}  // namespace bl55
