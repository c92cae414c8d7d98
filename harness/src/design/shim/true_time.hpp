#pragma once

// The loop that runs a design in true time. It goes from one instant to the next at which a clock
// has an edge or a delay ends, and looks at the outputs once all of that instant has settled.

#include "machine.hpp"

namespace bl55::shim {

/// Evaluates the design until the lines that it sees agree with its own pulls.
inline void settle(Machine& machine, std::uint32_t others) {
  constexpr int most_rounds = 100;
  Vclone& design = *machine.design;
  allow_loops(machine);
  for (int round = 0; round < most_rounds; ++round) {
    design.eval();
    const std::uint32_t lines = joined(others, design.bl55_pulls);
    if (lines == design.bl55_lines) return;
    design.bl55_lines = lines;
  }
  throw std::runtime_error(
      "the clone never settles: it pulls a line and lets go as it sees it low");
}

constexpr bool takes_ticks = features.tick || facts.oscillator;
constexpr bool takes_external_ticks = features.external_tick || facts.external_clock;

inline std::int64_t next_event(Machine& machine) {
  const Life& life = machine.life;
  std::int64_t next = never;
  if constexpr (facts.clock) next = life.clock.next();
  if constexpr (facts.fast_cell_hertz != 0) next = std::min(next, life.fast_cell.next());
  if constexpr (facts.slow_cell_hertz != 0) next = std::min(next, life.slow_cell.next());
  if constexpr (takes_ticks) next = std::min(next, life.oscillator.wave.next());
  if constexpr (takes_external_ticks) next = std::min(next, life.external.wave.next());
#ifdef BL55_DELAYS
  if (machine.design->eventsPending()) {
    next = std::min<std::uint64_t>(next, machine.design->nextTimeSlot());
  }
#endif
  return next;
}

/// Moves the clocks that have an edge now, and returns how many rose.
inline int give_edges(Vclone& design, Life& life) {
  int rises = 0;
  const auto step = [&](auto& clock, CData& port) {
    if (clock.next() > life.now) return false;
    clock.step();
    port = clock.is_high();
    rises += port;
    return true;
  };
  const auto step_board = [&](BoardClock& clock, CData& wave, CData& strobe, bool has_wave) {
    if (!step(clock.wave, wave) || wave == 0) return;
    ++clock.strobes_due;
    strobe = 1;
    rises -= has_wave ? 0 : 1;
  };
  if constexpr (takes_ticks) {
    step_board(life.oscillator, design.bl55_osc, design.bl55_tick, facts.oscillator);
  }
  if constexpr (takes_external_ticks) {
    step_board(life.external, design.bl55_ext_clk, design.bl55_ext_tick, facts.external_clock);
  }
  if constexpr (facts.fast_cell_hertz != 0) step(life.fast_cell, design.bl55_fast_cell);
  if constexpr (facts.slow_cell_hertz != 0) step(life.slow_cell, design.bl55_slow_cell);
  if (facts.clock && step(life.clock, design.bl55_clk)) {
    const auto hand_over = [&](BoardClock& clock, CData& strobe) {
      strobe = clock.strobes_due > 0;
      if (design.bl55_clk != 0) clock.strobes_due -= strobe;
    };
    if constexpr (features.tick) hand_over(life.oscillator, design.bl55_tick);
    if constexpr (features.external_tick) hand_over(life.external, design.bl55_ext_tick);
  }
  return rises;
}

template <Watch watch>
abi::Progress advance(Machine* machine, abi::Inputs inputs, const abi::Span& span) {
  constexpr int most_steps_an_instant = 100'000;
  enter(*machine);
  Vclone& design = *machine->design;
  Life& life = machine->life;
  const OutputPorts ports(design);
  const std::uint32_t others = lines_of(inputs);
  const std::int64_t until = std::max(span.until, life.now);
  if constexpr (takes_ticks) life.oscillator.wave.follow(span.ticks, life.now);
  if constexpr (takes_external_ticks) life.external.wave.follow(span.external_ticks, life.now);
  const auto move_to = [&](std::int64_t time) {
    life.now = time;
    if constexpr (facts.delays) machine->own_context->time(time);
  };

  const std::pair before(design.bl55_rst_n, design.bl55_lines);
  set_inputs(*machine, inputs);
  int steps = 0;
  if (before != std::pair(design.bl55_rst_n, design.bl55_lines)) {
    settle(*machine, others);
    ++steps;
  }
  std::int64_t clocks = 0;
  while (true) {
    std::int64_t next = next_event(*machine);
    if (next > life.now) {  // The instant is over, and only now do the outputs count.
      if (steps != 0) machine->tracing.dump_instant(life.now);
      steps = 0;
      if constexpr (watch == Watch::Outputs) {
        life.reader.follow(ports, life.now);
        if ((life.reader.moved(ports, machine->outputs) || life.reader.window_ends(life.now)) &&
            update(*machine, life.now, nullptr)) {
          return {life.now, clocks};
        }
        if constexpr (Reader::averages) next = std::min(next, life.reader.window_end());
      }
      if (next > until) break;
      move_to(next);
    }
    if (++steps > most_steps_an_instant) {
      throw std::runtime_error("the clone never settles: its delays are all 0");
    }
    clocks += give_edges(design, life);
    settle(*machine, others);
  }
  move_to(until);
  if constexpr (watch == Watch::Nothing) start_reading(*machine);
  return {until, clocks};
}

}  // namespace bl55::shim
