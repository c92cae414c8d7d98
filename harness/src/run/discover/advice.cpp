#include "run/discover/advice.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "design/clone/draft.hpp"
#include "design/shim/decoders.hpp"
#include "run/discover/levels.hpp"
#include "run/discover/timing.hpp"

namespace bl55::discover {
namespace {

using enum Advice::Key;

std::vector<Advice> other_address(const Subject& subject) {
  Bench bench(subject);
  const int own = subject.part().address;
  for (const Part& part : parts()) {
    for (const int address : {int{part.address}, part.address | 1}) {
      if (address == own || !bench.write({static_cast<std::uint8_t>(address << 1)})) continue;
      const std::string seen =
          fmt::format("It answers at address {:02X}, and not at {:02X}. ", address, own);
      if (address == (own | 1)) return {{Ports, seen + "Check `sa0_i` under `ports`, and `tie`."}};
      return {{Chip, seen + fmt::format("Check `chip`: a {} has that address.", part.name)}};
    }
  }
  return {};
}

std::vector<Advice> why_silent(const Subject& subject) {
  const std::uint32_t driven = Bench(subject).driven_when_idle();
  Subject inverted = subject;
  inverted.inverts_reset = true;
  if (answers(inverted)) {
    return {{Ports,
             "It answers only while it is reset. Add or remove the ! of `rst_ni` under `ports`."}};
  }
  for (size_t at = 0; at < clone::bus_lines.size(); ++at) {
    const clone::BusLine& line = clone::bus_lines[at];
    if ((driven >> at & 1) == 0 || subject.file.ports.contains(line.inout)) continue;
    const clone::Role role = subject.file.ports.contains(line.enable) ? line.enable : line.pull;
    return {
        {Ports,
         fmt::format("It drives a line of the idle bus. Add or remove the ! of `{}` under `ports`.",
                     row_of(role).name)}};
  }
  if (answers(subject.at({std::min(100 * subject.clock().hertz, 100e6)}))) {
    return {{Clock, "It answers only with a faster clock. Check `clock`."}};
  }
  return other_address(subject);
}

std::string levels_in(const Showing& showing) {
  std::set<int> levels;
  for (const auto& values : showing) levels.insert(values.begin(), values.end());
  return fmt::to_string(fmt::join(levels, ", "));
}

/// Levels that are wrong at one bias alone are the design's fault.
std::vector<Advice> wrong_levels(const Subject& subject) {
  std::string seen;
  std::string wanted;
  for (const bool half_bias : {true, false}) {
    if (half_bias && !registers_of(subject.part()).contains(Register::HalfBias)) continue;
    Bench bench(subject);
    bench.show_picture({.half_bias = half_bias});
    Showing showing = showing_of(bench.watch(), pins::twelfth);
    std::erase_if(showing,
                  [](const auto& values) { return std::ranges::min(values) < -full_level; });
    seen = levels_in(showing);
    wanted = levels_in(showing_of(subject.part(), half_bias));
    if (seen == wanted || showing.size() < 2) return {};
  }
  return {{Advice::Key::Level,
           fmt::format("Its pins show the levels {}, where a {} has {}. Check `{}`.", seen,
                       subject.part().name, wanted,
                       subject.file.switches.empty() ? "level" : "switches")}};
}

std::vector<Advice> wrong_timing(const Subject& subject) {
  const CloneTraits& traits = subject.file.traits;
  const Timing timing = measure_timing(subject, true);
  std::vector<Advice> advice;
  if (timing.clock_is_oscillator) {
    advice.push_back({Ports,
                      "Its clock is the oscillator, with one rise a tick. Name that port "
                      "`osc_i`, and not `clk_i`."});
  } else if (timing.clock.hertz != traits.clock.hertz) {
    advice.push_back({Clock, fmt::format("Its {} with `clock: {}`.",
                                         timing.frame_gives_clock ? "frame rate would be right"
                                                                  : "bus logic would keep up",
                                         clone::clock_text(timing.clock))});
  }
  if (timing.latency > traits.latency && !Bench(subject).traits().has_oscillator) {
    advice.push_back({Latency, fmt::format("It takes {} clocks to respond. Write `latency: {}`.",
                                           timing.latency, latency_for(timing.latency))});
  }
  if (timing.keeps_up && !timing.has_pads && !traits.ideal_pads) {
    advice.push_back({Pads,
                      "Spikes or a short hold time upset it. If its pads see to those, write "
                      "`pads: ideal`."});
  }
  return advice;
}

}  // namespace

std::vector<Advice> advise(const std::filesystem::path& clone_file, std::uint32_t variant) {
  try {
    const clone::CloneFile file = clone::read_clone_file(clone_file);
    if (file.traits.has_four_states()) return {};  // The experiments need Verilator's speed.
    Subject subject = build_subject(file);
    subject.variant = variant;
    if (!answers(subject)) return why_silent(subject);
    std::vector<Advice> advice = wrong_levels(subject);
    return advice.empty() ? wrong_timing(subject) : advice;
  } catch (const InputError&) {
    return {};
  } catch (const CloneFault&) {
    return {};  // The run has reported it.
  }
}

}  // namespace bl55::discover
