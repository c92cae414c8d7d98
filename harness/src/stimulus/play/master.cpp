#include "bl55/play/master.hpp"

#include <algorithm>

namespace bl55 {
namespace {

using namespace std::chrono_literals;
using Kind = Token::Kind;

bool bit_of(const Token& token, int index) {
  switch (token.kind) {
    case Kind::Start: return true;
    case Kind::Stop: return token.after_start;
    case Kind::Write: return index == 8 || ((token.value >> (7 - index)) & 1) != 0;
    case Kind::Read: return index < 8;
    case Kind::ReadLast: return true;
    case Kind::Bits: return ((token.value >> (token.bits - 1 - index)) & 1) != 0;
  }
  return true;
}

}  // namespace

void BusTiming::apply(const TimingStep& step) {
  if (step.speed || step.high) high = step.high;
  speed = step.speed.value_or(speed);
  if (!step.hold && !step.setup) return;
  hold = step.hold;
  setup = step.setup;
}

// 52% low meets the I2C specification's 4.7 and 4.0 us at 100 kHz, and 1.3 and 0.6 us at 400 kHz.
void Master::set_timing(const BusTiming& timing) {
  timing_ = timing;
  const Time period = timing.speed.period();
  const bool standard_mode = timing.speed <= default_bus_speed;
  Durations& d = durations_;
  d.low = period * 52 / 100;
  d.high = period - d.low;
  d.condition = standard_mode ? d.high : std::max<Time>(600ns, d.high / 2);
  d.high = std::min(d.high, timing.high.value_or(d.high));
  d.low = period - d.high;
  const Time asked = timing.setup ? d.low - *timing.setup : timing.hold.value_or(d.low / 4);
  const Time latest = d.low - (timing.setup || !standard_mode ? 100ns : 250ns);
  d.data = std::clamp<Time>(asked, 0ns, latest);
  d.early = std::clamp<Time>(-timing.hold.value_or(0ns), 0ns, d.high / 2);
}

void Master::move(Time after, BusLines lines) {
  waveform_.length += after;
  if (lines == lines_) return;
  lines_ = lines;
  waveform_.edges.push_back({waveform_.length, lines});
}

void Master::rise_with(bool sda) {
  if (lines_.scl) fall(durations_.high, sda);
  move(durations_.data, {false, sda});
  move(durations_.low - durations_.data, {true, sda});
}

void Master::fall(Time after, std::optional<bool> next_sda) {
  if (durations_.early > 0ns && next_sda) {
    move(after - durations_.early, {true, *next_sda});
    after = durations_.early;
  }
  move(after, {false, lines_.sda});
}

const Master::Waveform& Master::send(const Token& token, const Token* next,
                                     const BusTiming& timing) {
  if (timing_ != timing) set_timing(timing);
  waveform_.edges.clear();
  waveform_.length = {};
  const BusLines initial = lines_;
  const auto next_sda = next != nullptr ? std::optional(bit_of(*next, 0)) : std::nullopt;
  const Durations& d = durations_;

  if (token.kind == Kind::Start || token.after_start) {
    if (!lines_.scl) rise_with(true);
    move(initial.scl ? 0ns : d.condition, {true, false});
  }
  if (token.kind == Kind::Start) {
    fall(d.condition + d.early, next_sda);
  } else if (token.kind == Kind::Stop) {
    if (!token.after_start || !timing.void_messages) rise_with(false);
    move(d.condition, {true, true});
    waveform_.length += std::max(d.low, d.condition);
  } else {
    const int count = token.kind == Kind::Bits ? token.bits : 9;
    for (int index = 0; index < count; ++index) {
      rise_with(bit_of(token, index));
      fall(d.high, index + 1 < count ? bit_of(token, index + 1) : next_sda);
    }
  }
  if (timing.spikes.scl || timing.spikes.sda) add_spikes(timing.spikes, initial);
  return waveform_;
}

// bus.spike holds for single pulses 400 ns from any real edge, a chip's own SDA edges included.
void Master::add_spikes(const SpikesStep& spikes, BusLines initial) {
  constexpr Time margin = 400ns;
  constexpr Time chip_answers = 1400ns;
  std::vector<Edge> real;
  real.swap(waveform_.edges);
  Edge previous{{}, initial};
  Time last_fall{};
  for (size_t index = 0; index <= real.size(); ++index) {
    const Time end = index < real.size() ? real[index].at : waveform_.length;
    const Time quiet = previous.lines.scl ? previous.at : last_fall + chip_answers;
    const Time earliest = std::max(previous.at, quiet) + margin;
    const Time room = end - margin - spikes.width - earliest;
    if (room >= 0ns) {
      // Multiples of the golden ratio spread evenly over the gap, and so over a clock's phase.
      const double fraction = (++spikes_sent_ * 2654435769U) / 4294967296.0;
      const Time start = earliest + scaled(room, fraction);
      // An odd cycle keeps the choice of line from locking to the rhythm of the bits.
      const bool on_scl = spikes.scl && (!spikes.sda || spikes_sent_ % 7 % 2 == 0);
      waveform_.edges.push_back(
          {start, {previous.lines.scl != on_scl, previous.lines.sda == on_scl}});
      waveform_.edges.push_back({start + spikes.width, previous.lines});
    }
    if (index == real.size()) break;
    if (previous.lines.scl && !real[index].lines.scl) last_fall = end;
    previous = real[index];
    waveform_.edges.push_back(previous);
  }
}

}  // namespace bl55
