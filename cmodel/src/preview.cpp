#include "bl55/internal/preview.hpp"

#include "bl55/model/scan.hpp"

namespace bl55 {
namespace {

Glass first_frame(const Part& part, const State& state) {
  Glass glass{};
  Scan scan(part);
  for (int half = 0; half < 2 * active_coms(part, state.registers); ++half) {
    scan.advance(state, half == 0 ? 1 : scan.ticks_to_change(state));
    add_lit_pixels(glass, part, scan.pins());
    if (scan.pulls_sync()) scan.tick(state);
  }
  return glass;
}

}  // namespace

Preview preview_of(const Part& part, const State& state, const Ram& written) {
  if (state.registers.display == 0 || state.registers.asleep != 0) return {};
  State zeros = state;
  State ones = state;
  const Ram all = full_ram(part);
  for (int column = 0; column < part.segs; ++column) {
    zeros.ram[column] &= written[column];
    ones.ram[column] |= all[column] & ~written[column];
  }
  const Glass lit = first_frame(part, zeros);
  Glass unwritten = first_frame(part, ones);
  for (int com = 0; com < max_coms; ++com) unwritten[com] ^= lit[com];
  return {lit, unwritten, active_coms(part, state.registers),
          blink_ticks(part, state.registers) != 0};
}

}  // namespace bl55
