#include "run/discover/bench.hpp"

#include <algorithm>

#include "design/clone/builder.hpp"
#include "design/clone/cache.hpp"
#include "design/clone/loader.hpp"
#include "design/shim/decoders.hpp"

namespace bl55::discover {
namespace {

using namespace std::chrono_literals;

constexpr std::uint32_t drives_sda = abi::pulls_sda | abi::forces_sda_high;

std::shared_ptr<const Clone> load_timed(const Subject& subject) {
  clone::CloneFile file = subject.file;
  file.traits.timed = true;
  return clone::load_library(file, subject.library)->variant(subject.variant);
}

}  // namespace

Subject Subject::at(Frequency other_clock) const {
  Subject other = *this;
  other.file.traits.clock = other_clock;
  return other;
}

Subject build_subject(const clone::CloneFile& file) {
  return {file, clone::build_library(file, {}, clone::cache_directory())};
}

Bench::Bench(const Subject& subject)
    : ticks{subject.part().oscillator.nominal.period()},
      clone_(load_timed(subject)),
      instance_(clone_->instantiate({.initial_state = InitialState::Zeros})) {
  for (const bool reset : {true, false}) {
    inputs_.reset = reset != subject.inverts_reset;
    // Generous, as a design that is given too slow a clock takes longer over its own reset.
    wait(reset ? std::max<Time>(200us, 32 * traits().clock.period())
               : std::clamp<Time>(100'000 * traits().clock.period(), 1ms, 10ms));
  }
}

void Bench::step(Time until) {
  const Time period = std::max(ticks.period, external_ticks.period);
  abi::Span span{.until = until.count()};
  if (period != Time() && (traits().takes_ticks() || traits().takes_external_ticks())) {
    // One tick to a span, since a double strobe is no even train.
    if (now_ >= latest_tick_ + period - Time(1)) latest_tick_ = now_ + Time(1);
    span.until = std::min(until, latest_tick_ + period - Time(1)).count();
    const auto train = [&](const Ticking& ticking) {
      return abi::Ticks{.count = ticking.period == Time() ? 0 : ticking.width,
                        .first = latest_tick_.count(),
                        .period = ticking.width == 1 ? period.count() : 2};
    };
    span.ticks = train(ticks);
    span.external_ticks = train(external_ticks);
  }
  const abi::Outputs before = instance_->outputs();
  now_ = Time(instance_->advance(inputs_, span).time);
  const abi::Outputs& after = instance_->outputs();
  if (((before.pulls ^ after.pulls) & drives_sda) != 0 && !inputs_.scl) {
    slowest_ack = std::max(slowest_ack, now_ - latest_fall_);
  }
  if (before.coms != after.coms || !std::ranges::equal(before.segs, after.segs)) {
    slowest_tick_response = std::max(slowest_tick_response, now_ - latest_tick_);
  }
}

void Bench::wait(Time duration) {
  const Time end = now_ + duration;
  do step(end);
  while (now_ < end);
}

void Bench::hold_scl(bool level, Time duration, Time spike) {
  inputs_.scl = level;
  wait(duration / 2);
  for (int waits = 0; level && (instance_->outputs().pulls & abi::pulls_scl) != 0 && waits < 1000;
       ++waits) {
    wait(duration / 2);
  }
  if (spike != Time()) {
    inputs_.scl = !level;
    wait(spike);
    inputs_.scl = level;
  }
  wait(duration - duration / 2 - spike);
}

std::uint32_t Bench::driven_when_idle() {
  constexpr int looks = 9;
  std::array<int, clone::bus_lines.size()> counts{};
  std::uint32_t driven = 0;
  for (int look = 0; look < looks; ++look) {
    wait(37us);
    const std::uint32_t pulls = instance_->outputs().pulls;
    for (size_t line = 0; line < counts.size(); ++line) {
      counts[line] += (pulls >> line & drives_sda) != 0 ? 1 : 0;
      if (counts[line] > looks / 2) driven |= 1U << line;
    }
  }
  return driven;
}

bool Bench::write(const std::vector<std::uint8_t>& bytes, const BusTiming& timing) {
  // A bit begins as SCL is about to fall. It returns whether the design drives SDA.
  const auto bit = [&](bool level) {
    if (timing.hold < Time()) {
      inputs_.sda = level;
      wait(-timing.hold);
    }
    inputs_.scl = false;
    latest_fall_ = now_;
    wait(std::max(timing.hold, Time()));
    inputs_.sda = level;
    hold_scl(false, timing.low - std::max(timing.hold, Time()), timing.spike);
    const bool is_ready = (instance_->outputs().pulls & drives_sda) != 0;
    hold_scl(true, timing.high, timing.spike);
    return std::pair(is_ready, (instance_->outputs().pulls & drives_sda) != 0);
  };
  bool is_right = true;
  inputs_.sda = false;
  wait(timing.high);
  for (const std::uint8_t byte : bytes) {
    for (int place = 7; place >= 0; --place) is_right &= !bit((byte >> place & 1) != 0).second;
    is_right &= bit(true) == std::pair(true, true);
  }
  bit(false);
  inputs_.sda = true;
  wait(timing.low);
  return is_right;
}

bool Bench::show_picture(Mode mode, const BusTiming& timing) {
  const Part& part = *traits().part;
  const std::uint8_t address = Device{&part}.write_address();
  const auto on = static_cast<std::uint8_t>(0xC8 | mode.low_power << 4 | mode.half_bias << 2);
  switch (part.commands) {
    case CommandSet::Pcf: return write({address, on, 0x00, 0xF0}, timing);
    case CommandSet::Bl55072a:
      return write({address, static_cast<std::uint8_t>(0xE8 | mode.external_clock), on, 0x00, 0xF0},
                   timing);
    case CommandSet::Bl55080: return write({address, 0xF1, 0x00, 0xFF, 0x00}, timing);
  }
  return false;
}

Sample Bench::sample() const {
  const abi::Outputs& outputs = instance_->outputs();
  const auto voltage = [&](int pin) -> int {
    if (traits().gives_voltages) return outputs.voltages[pin];
    const std::uint32_t word = pin < pins::first_seg ? outputs.coms : outputs.segs[0];
    return static_cast<int>(word >> 4 * (pin % pins::first_seg) & 15) * pins::twelfth;
  };
  return {now_, {voltage(0), voltage(1), voltage(pins::first_seg), voltage(pins::first_seg + 1)}};
}

Trace Bench::watch(int changes) {
  constexpr size_t most_samples = 200'000;
  const Time end = now_ + std::clamp<Time>(8'000'000 * traits().clock.period(), 100ms, 600ms);
  // An analog pin may ripple or glide, so only a new level of the first pins counts as a change.
  const bool is_analog = traits().analog_pins && traits().asks_real_pacing;
  const auto levels = [&] { return std::pair(instance_->outputs().coms, sample().pins); };
  Trace trace{sample()};
  for (auto before = levels(); now_ < end && changes > 0 && trace.size() < most_samples;) {
    step(end);
    const auto after = levels();
    if (after.second != before.second) trace.push_back(sample());
    if (is_analog ? ((after.first ^ before.first) & 0xFF) != 0 : after.second != before.second) {
      --changes;
    }
    before = after;
  }
  trace.push_back(sample());
  const Time from = trace.front().time + (now_ - trace.front().time) * 2 / 5;
  const auto first = std::ranges::upper_bound(trace, from, {}, &Sample::time) - 1;
  first->time = from;
  return {first, trace.end()};
}

bool answers(const Subject& subject, const BusTiming& timing) {
  try {
    Bench bench(subject);
    return bench.show_picture({}, timing) && bench.show_picture({}, timing);
  } catch (const CloneFault&) {
    return false;
  }
}

std::optional<Time> frame_of(const Trace& trace) {
  std::vector<Time> frames;
  std::optional<Time> start;
  bool has_left = false;
  for (const Sample& sample : trace) {
    const auto is_selected = [&](size_t com) {
      const int across = std::abs(sample.pins[com] - sample.pins[Sample::lit_seg]);
      return across > 11 * pins::twelfth && across < 13 * pins::twelfth;
    };
    if (is_selected(Sample::com0) == is_selected(Sample::com1)) continue;
    if (is_selected(Sample::com0) && has_left) {
      if (start) frames.push_back(sample.time - *start);
      start = sample.time;
    }
    has_left = is_selected(Sample::com1);
  }
  if (frames.empty()) return std::nullopt;
  std::ranges::sort(frames);
  return frames[frames.size() / 2];
}

}  // namespace bl55::discover
