#include "bl55/random/generator.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "run/random/scenes.hpp"

namespace bl55 {
namespace {

// With real pacing a byte takes over a thousand clocks, so longer vectors do without.
constexpr int most_bytes_paced = 1000;

// With real pacing, one tick must have its effect before the next.
bool keeps_up(const CloneTraits& traits, Frequency ticks) {
  return ticks.hertz * (traits.latency + 2) <= traits.clock.hertz;
}

Device draw_device(const Part& part, const CloneTraits& traits, Dice& dice) {
  const bool theirs = &part == traits.part;
  Device device{&part};
  if (!part.cascadable) return device;
  device.sa0 = (!theirs || traits.has_sa0) && dice.one_in(3);
  if ((!theirs || traits.has_subaddress) && dice.one_in(2)) device.subaddress = dice.below(8);
  return device;
}

// Chips on one address must read each other's commands alike, and a read needs a single sender.
bool can_join(const std::vector<Device>& devices, const Device& newcomer) {
  return std::ranges::none_of(devices, [&](const Device& device) {
    return device.address() == newcomer.address() &&
           (device.subaddress == newcomer.subaddress || !device.part->is_pcf() ||
            !newcomer.part->is_pcf());
  });
}

std::vector<Device> draw_devices(const Part& part, const CloneTraits& traits, Dice& dice) {
  std::vector<Device> devices{draw_device(part, traits, dice)};
  const bool syncs = !part.cascadable || (traits.hears_sync && traits.pulls_sync);
  if (!syncs || !dice.one_in(part.cascadable ? 7 : 16)) return devices;
  const bool may_mix = traits.allows_fast_pacing() && traits.clock == CloneTraits{}.clock;
  const bool mixed = may_mix && (!part.cascadable || dice.one_in(3));
  const int others =
      traits.allows_fast_pacing() && dice.one_in(24) ? max_devices - 1 : dice.between(1, 2);
  for (int tries = 0; tries < 8 * others && std::ssize(devices) <= others; ++tries) {
    const Part& other = mixed ? parts()[dice.below(std::ssize(parts()))] : part;
    Device device = draw_device(other, traits, dice);
    // The next chip of a cascade takes what spills over.
    if (&other == &part && traits.has_subaddress && dice.one_in(2)) {
      device = {&part, devices.back().sa0 && traits.has_sa0,
                static_cast<std::uint8_t>((devices.back().subaddress + 1) % 8)};
    }
    if (can_join(devices, device)) devices.push_back(device);
  }
  return devices;
}

std::optional<Frequency> draw_external_clock(const Part& part, const CloneTraits& traits,
                                             Dice& dice) {
  const bool takes_one = part.cascadable ? traits.takes_ticks() : traits.takes_external_ticks();
  if (!takes_one || !dice.one_in(part.cascadable ? 5 : 2)) return std::nullopt;
  const int kilohertz = part.cascadable ? dice.edgy(125, 315) : dice.edgy(20, 60);
  const Frequency clock{kilohertz * 1e3};
  return keeps_up(traits, clock) ? std::optional(clock) : std::nullopt;
}

// One chip, with a chip before it in the count of subaddresses, and every clock that it can select.
void suit_to_aims(Vector& header, const CloneTraits& traits, Dice& dice) {
  header.devices.resize(1);
  Device& device = header.devices[0];
  if (device.part->cascadable && traits.has_subaddress) device.subaddress = dice.between(1, 6);
  if (traits.takes_external_ticks()) header.external_clock = Frequency{dice.between(20, 60) * 1e3};
}

// So that one seed gives each part vectors of its own.
std::uint64_t number_of(const Part& part) {
  std::uint64_t number = 0;
  for (const char letter : part.name) number = number << 8 | static_cast<unsigned char>(letter);
  return number;
}

}  // namespace

RandomOptions random_options(const Setup& setup) {
  RandomOptions options{.comparison = setup.comparison};
  if (setup.clone) options.clone = setup.clone->traits();
  return options;
}

Vector random_vector(const Part& part, std::uint64_t seed, std::int64_t index,
                     const RandomOptions& options) {
  Dice dice{number_of(part), seed, static_cast<std::uint64_t>(index)};
  const CloneTraits traits = options.clone ? *options.clone : full_traits(part);
  const bool portable = options.comparison == Comparison::Portable;
  Vector header{.file = fmt::format("random-{}-{}-{}", part.name, seed, index),
                .name = fmt::format("random vector {} of seed {}", index, seed),
                .devices = draw_devices(part, traits, dice),
                .external_clock = draw_external_clock(part, traits, dice)};
  if (!options.aims.empty()) suit_to_aims(header, traits, dice);
  const int chips = static_cast<int>(header.devices.size());
  const Means means{
      .sync_pulse = part.cascadable && traits.hears_sync,
      .stall = chips > 1 && traits.takes_ticks(),
      .real_pacing = (!traits.has_tick || keeps_up(traits, part.oscillator.nominal)) &&
                     chips <= 2 && options.min_bus_bytes <= most_bytes_paced &&
                     options.aims.empty() && dice.one_in(portable ? 60 : 12),
      .divides_clock = !traits.allows_fast_pacing()};
  header.asks_real_pacing = means.real_pacing;

  header.waits_until_judged = portable && means.divides_clock;
  Script script(std::move(header), traits);
  Driver driver(script, dice, portable);
  Scenes scenes(script, dice, driver, means);
  if (chips == 1 && options.aims.empty() && dice.one_in(8)) scenes.use_defaults();
  for (int device = 0; portable && device < chips; ++device) {
    driver.aim_at(device);
    driver.define_registers();
  }
  driver.aim_at(0);
  if (!dice.one_in(12) || portable) scenes.set_up();
  for (const Bin& bin : options.aims) scenes.aim_at(bin);
  for (int left = options.aims.empty() ? dice.between(2, 8) : 0;
       left > 0 || script.bytes() < options.min_bus_bytes; --left) {
    driver.aim_at(dice.one_in(2) ? 0 : dice.below(chips));
    scenes.play_any();
  }
  driver.aim_at(0);
  if (options.aims.empty() && (!means.real_pacing || portable || dice.one_in(6))) scenes.look();

  // Under `exact` a waiver excuses the vectors that name its rule.
  const RuleSet excuses = portable ? RuleSet{} : script.waivers_met();
  Vector vector = script.take();
  vector.rules = excuses;
  if (vector.waits_until_judged) watch_for_two_frames(vector.steps);
  return vector;
}

}  // namespace bl55
