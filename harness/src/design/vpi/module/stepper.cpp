#include "design/vpi/module/stepper.hpp"

#include <utility>

namespace bl55::vpi {

Stepper::Stepper(const Start& start, Shell& shell, PinReader& reader)
    : start_(start),
      shell_(shell),
      reader_(reader),
      half_period_(std::llround(0.5e12 / start.settings.clock_hertz)),
      board_{{{Input::Oscillator, Input::Tick, start.has_oscillator, start.features.tick},
              {Input::ExternalClock, Input::ExternalTick, start.has_external_clock,
               start.features.external_tick}}} {
  if (start.has_clock) clock_ = shim::FreeClock(start.settings.clock_hertz);
}

bool Stepper::set(Input input, std::uint32_t value) {
  if (std::exchange(values_[static_cast<size_t>(input)], value) == value) return false;
  shell_.write(input, value);
  return true;
}

// The design hears its own pull, unless that is X: unwritten RAM must not upset its bus logic.
bool Stepper::show_inputs() {
  const abi::Inputs& inputs = step_.inputs;
  const std::uint32_t others = (inputs.sda ? abi::pulls_sda : 0) |
                               (inputs.scl ? abi::pulls_scl : 0) |
                               (inputs.sync ? abi::pulls_sync : 0);
  const bool lines_moved =
      set(Input::Lines, others & ~(reader_.outputs().pulls & ~start_.features.inouts));
  return set(Input::ResetLow, inputs.reset ? 0 : 1) || lines_moved;
}

Stepper::Wait Stepper::begin(Kind kind, const Step& step, std::int64_t time) {
  kind_ = kind;
  if (kind != Kind::Probe) step_ = step;
  result_.progress.clocks = 0;
  switch (kind) {
    case Kind::Start:
      show_inputs();
      set(Input::Sa0, start_.sa0 ? 1 : 0);
      set(Input::Subaddress, start_.subaddress);
      set(Input::Variant, start_.variant);
      for (size_t at = 0; at < values_.size(); ++at)
        shell_.write(static_cast<Input>(at), values_[at]);
      break;
    case Kind::Probe: set(Input::Ask, value_of(Input::Ask) ^ 1); break;
    case Kind::Run: return step.burst.clocks > 0 ? begin_clock(time) : finish(0);
    case Kind::Advance:
      for (const auto& [clock, ticks] :
           {std::pair{&board_[0], step.span.ticks}, {&board_[1], step.span.external_ticks}}) {
        if (clock->has_wave || clock->has_strobe) clock->wave.follow(ticks, result_.progress.time);
      }
      if (!show_inputs()) return resume_advance(time);
      // The design answers no sooner than the next instant, and need not be looked at unless it
      // does.
      not_before_ = time + 1;
      return std::max(not_before_,
                      std::min({next_edge(), reader_.window_end(), step.span.until + 1}));
    default: show_inputs();
  }
  return not_before_ = time + 1;
}

Stepper::Wait Stepper::resume(std::int64_t time) {
  if (time < not_before_) return not_before_;
  switch (kind_) {
    case Kind::Run: return resume_run(time);
    case Kind::Advance: return resume_advance(time);
    case Kind::Start: reader_.read(shell_, 0); return finish(0);
    default: return std::nullopt;
  }
}

Stepper::Wait Stepper::finish(std::int64_t reached) {
  result_.progress.time = reached;
  result_.outputs = reader_.outputs();
  return std::nullopt;
}

Stepper::Wait Stepper::begin_clock(std::int64_t time) {
  const std::int64_t done = result_.progress.clocks;
  show_inputs();
  if (start_.features.tick) set(Input::Tick, done < step_.burst.ticks ? 1 : 0);
  if (start_.features.external_tick)
    set(Input::ExternalTick, done < step_.burst.external_ticks ? 1 : 0);
  set(Input::Clock, 0);
  in_clock_ = true;
  return not_before_ = time + half_period_;
}

Stepper::Wait Stepper::resume_run(std::int64_t time) {
  if (reader_.has_moved()) {
    reader_.read(shell_, half_clock());
    moved_ = true;
  }
  if (value_of(Input::Clock) == 0) {
    if (moved_) result_.while_low = reader_.outputs();
    moved_while_low_ = moved_;
    set(Input::Clock, 1);
    return not_before_ = time + half_period_;
  }
  in_clock_ = false;
  ++result_.progress.clocks;
  if (2 * ++clocks_ >= reader_.window_end()) {
    reader_.close_window();
    moved_ = true;
  }
  const bool pulsed =
      moved_while_low_ && has_pulse(result_.outputs, result_.while_low, reader_.outputs());
  const bool changed = std::exchange(moved_, false) && differ(result_.outputs, reader_.outputs());
  if (!pulsed && !changed && result_.progress.clocks < step_.burst.clocks) return begin_clock(time);
  finish(0);
  result_.outputs.pulsed = pulsed;
  return std::nullopt;
}

std::int64_t Stepper::next_edge() const {
  return std::min({clock_.next(), board_[0].wave.next(), board_[1].wave.next()});
}

void Stepper::give_edges(std::int64_t edge) {
  std::int64_t& rises = result_.progress.clocks;
  for (BoardClock& clock : board_) {
    if (clock.wave.next() > edge) continue;
    clock.wave.step();
    const int level = clock.wave.is_high() ? 1 : 0;
    if (clock.has_wave) set(clock.wave_input, level);
    if (clock.has_wave) rises += level;
    if (clock.has_strobe) clock.strobes_due += level;
  }
  if (clock_.next() > edge) return;
  clock_.step();
  set(Input::Clock, clock_.is_high() ? 1 : 0);
  rises += clock_.is_high() ? 1 : 0;
  // A strobe moves only as the clock falls, so it cannot race the rise.
  for (BoardClock& clock : board_) {
    if (clock_.is_high() || !clock.has_strobe) continue;
    set(clock.strobe_input, clock.strobes_due > 0 ? 1 : 0);
    clock.strobes_due -= value_of(clock.strobe_input);
  }
}

Stepper::Wait Stepper::resume_advance(std::int64_t time) {
  const std::int64_t until = std::max(step_.span.until, result_.progress.time);
  const std::int64_t edge = next_edge();
  const std::int64_t over = std::max(std::min({time - 1, edge, until}), result_.progress.time);
  if (reader_.has_moved() || over >= reader_.window_end()) {
    reader_.read(shell_, over);
    if (over >= reader_.window_end()) reader_.close_window();
    // A span that has reached its end must have had all its edges.
    if (differ(result_.outputs, reader_.outputs()) && (over < until || edge > until))
      return finish(over);
  }
  if (edge <= std::min(time, until)) {
    give_edges(edge);
    not_before_ = time + 1;
  } else if (time > until) {
    return finish(until);
  }
  const std::int64_t window_end = std::min(reader_.window_end(), until);
  return std::max(time + 1, next_edge() <= window_end ? next_edge() : window_end + 1);
}

}  // namespace bl55::vpi
