#include "run/campaign/traffic_vectors.hpp"

#include "judge/expect/picture.hpp"
#include "run/campaign/traffic_bench.hpp"
#include "run/random/mixed_traffic.hpp"

namespace bl55 {
namespace {

using enum Register;

/// Three for each of `steady_vectors`. Those of one vector have frames of one length where they
/// can, as a change of length takes longer to settle.
Settings steady_state(const Part& part, std::int64_t number) {
  const std::array<Settings, 3 * steady_vectors> pcf{{
      {{Mux, 4}, {LowPower, 0}},
      {{Mux, 2}, {LowPower, 0}, {InputBank, 1}, {OutputBank, 0}},
      {{Mux, 4}, {LowPower, 0}, {Display, 0}},
      {{Mux, 3}, {LowPower, 0}, {HalfBias, 1}, {Blink, 0}, {Alternate, 1}},
      {{Mux, 1}, {LowPower, 0}, {InputBank, 1}, {OutputBank, 1}},
      {{Mux, 4}, {LowPower, 1}},
  }};
  const std::array<Settings, 3 * steady_vectors> bu{{
      {{Display, 1}, {FrameRate, 0}, {FrameInversion, 1}, {HalfBias, 1}, {Evr, 21}, {Power, 0}},
      {{FrameRate, 0}, {FrameInversion, 0}, {AllOn, 1}},
      {{AllOff, 1}},
      {{ExternalClock, 1}, {Display, 1}, {FrameRate, 1}, {FrameInversion, 0}, {HalfBias, 0}},
      {{ExternalClock, 0}, {Display, 1}, {FrameRate, 3}, {FrameInversion, 0}, {Power, 3}},
      {{Display, 0}},
  }};
  return (part.is_pcf() ? pcf : bu)[number % std::ssize(pcf)];
}

// The pull comes at any time in a frame, and in any phase of a transfer.
void pull_sync(TrafficBench& bench, const CloneTraits& traits) {
  if (!traits.part->cascadable || !traits.hears_sync || bench.driver.registers().display == 0)
    return;
  const int phase = bench.dice.below(4);
  if (phase == 0)
    IdleTraffic(bench.script, bench.dice, bench.driver).play(IdleTraffic::Piece::Foreign);
  if (phase == 1) bench.driver.open();
  if (phase == 2) bench.driver.begin_data(0);
  bench.script.step(WaitStep{bench.pause() * bench.dice.between(1, 10)});
  bench.script.step(SyncPulseStep{});
  bench.script.step(WaitStep{bench.pause()});
  bench.driver.close();
  bench.script.step(FramesStep{1});
}

/// Of the waits and bytes so far, were the bus as slow throughout as it must be now.
Time time_taken(const TrafficBench& bench) {
  const double speed = !bench.driver.part().is_pcf()             ? 400e3
                       : bench.driver.registers().low_power != 0 ? 21e3
                                                                 : 100e3;
  Time time{};
  for (const Step& step : bench.script.vector().steps) {
    if (const auto* wait = std::get_if<WaitStep>(&step.action)) time += wait->time;
    const auto* bus = std::get_if<BusStep>(&step.action);
    for (const Token& token : bus != nullptr ? std::span(bus->tokens) : std::span<const Token>()) {
      const int bits = token.is_byte() ? 9 : token.kind == Token::Kind::Bits ? token.bits : 1;
      time += bits * Frequency{speed}.period();
    }
  }
  return time;
}

}  // namespace

std::int64_t mixed_vectors(const Part& part) { return part.is_pcf() ? 12 : 24; }

Vector mixed_vector(const CloneTraits& traits, std::uint64_t seed, std::int64_t index) {
  TrafficBench bench(traits, "mixed-traffic", seed, index,
                     {.name = "commands and writes in any order"});
  MixedTraffic traffic(bench.script, bench.dice, bench.driver);
  // Real pacing is slow, so the further vectors of a clone that needs none go without.
  const bool strained = index % 2 == 1 && index < mixed_vectors(*traits.part);
  constexpr int rounds = 5;
  for (int round = 1; round <= rounds; ++round) {
    if (strained) traffic.strain_timing();
    const bool reads = round < rounds && bench.driver.can_read_registers();
    traffic.play_round(reads ? MixedTraffic::Check::ReadBack : MixedTraffic::Check::Look);
  }
  return bench.script.take();
}

Vector steady_vector(const CloneTraits& traits, std::uint64_t seed, std::int64_t index) {
  // With this rule a `frames` step lasts until the chip has had all its time to change over.
  TrafficBench bench(traits, "steady-picture", seed, index,
                     {.name = "traffic that changes nothing", .rules = {Rule::DriveWrite}});
  Driver& driver = bench.driver;
  if (index % 2 == 1 && driver.has(Sleep)) driver.sleep_and_wake();
  if (index % 2 == 1 && !traits.part->is_pcf() &&
      !bench.script.waived().contains(Rule::BuSoftReset)) {
    driver.command(driver.opcode_of(CommandKind::SoftReset));
    driver.define_registers();
  }
  for (std::int64_t number = 3 * index; number < 3 * index + 3; ++number) {
    Settings settings = steady_state(*traits.part, number);

    if (!bench.script.board().external_clock()) std::erase(settings, std::pair{ExternalClock, 1});
    driver.configure(settings);
    driver.close();
    bench.script.step(FramesStep{1});
    IdleTraffic(bench.script, bench.dice, driver, bench.pause()).play_all();
    bench.script.step(FramesStep{1});
    pull_sync(bench, traits);
  }
  return bench.script.take();
}

std::int64_t busy_blink_vectors(const Part& part) {
  return !registers_of(part).contains(Blink) ? 0 : part.is_pcf() ? 2 : 1;
}

Vector busy_blink_vector(const CloneTraits& traits, std::uint64_t seed, std::int64_t index) {
  const Part& part = *traits.part;
  TrafficBench bench(traits, "busy-blink", seed, index,
                     {.name = "a blink goes on through all traffic", .rules = {blink_rule(part)}});
  Driver& driver = bench.driver;
  // The first pixel is lit in bank 0 alone, and never written again, so it times the blink.
  driver.begin_data(0);
  bench.script.write(0x80);
  const int swaps = index == 1 ? 1 : 0;
  driver.configure({{Mux, swaps != 0 ? 2 : 3},
                    {LowPower, 1 - swaps},
                    {Display, 1},
                    {FrameRate, 3},
                    {Blink, 1},
                    {Alternate, swaps}});
  driver.close();
  const Ticks frames =
      blink_ticks(part, driver.registers()) / frame_ticks(part, driver.registers());
  // A blink that the traffic holds back is then late even on the slowest oscillator.
  const Ticks busy_frames = frames * 13 / 8 + 12;
  constexpr int rounds = 12;
  for (int round = 0; round < rounds && frames != 0; ++round) {
    const Time began = time_taken(bench);
    IdleTraffic(bench.script, bench.dice, driver, bench.pause()).play_all();
    const int first = 2 * driver.stride();
    if (driver.begin_known_data(bench.dice.between(first, part.segs - first))) driver.data(1);
    driver.close();
    const Time rest = bench.frame() * busy_frames / rounds - (time_taken(bench) - began);
    if (rest > Time{})
      bench.script.step(WaitStep{std::chrono::ceil<std::chrono::microseconds>(rest)});
  }
  bench.script.step(FramesStep{std::max<Ticks>(3 * frames, 1)});
  if (swaps != 0) pull_sync(bench, traits);
  return bench.script.take();
}

}  // namespace bl55
