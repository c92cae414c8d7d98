#include "run/campaign/traffic_bench.hpp"

#include <fmt/core.h>

namespace bl55 {
namespace {

Vector completed(Vector header, const CloneTraits& traits, std::string file, std::int64_t index,
                 Dice& dice) {
  Device device{traits.part};
  if (traits.part->cascadable && traits.has_sa0) device.sa0 = index % 2 == 1;
  // What follows subaddress 7 is our choice.
  if (traits.part->cascadable && traits.has_subaddress)
    device.subaddress = index % 2 == 1 ? dice.between(4, 6) : dice.below(4);
  if (traits.part->has_clock_select() && traits.takes_external_ticks()) {
    header.external_clock = Frequency{60e3};
  }
  header.file = std::move(file);
  header.devices = {device};
  header.bus.speed = Frequency{400e3};
  header.power_up = dice.next() | 2;
  header.waits_until_judged = true;
  return header;
}

}  // namespace

TrafficBench::TrafficBench(const CloneTraits& traits, std::string_view label, std::uint64_t seed,
                           std::int64_t index, Vector header)
    : dice{seed, static_cast<std::uint64_t>(index), label.size()},
      script(
          completed(std::move(header), traits,
                    fmt::format("{}-{}-{}-{}", label, traits.part->name, seed, index), index, dice),
          traits, Script::Waivers::Heeded),
      driver(script, dice, true) {
  driver.define_registers();
  driver.configure({{Register::Mux, 4}, {Register::LowPower, 0}});
  driver.fill();
}

}  // namespace bl55
