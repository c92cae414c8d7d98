// The Sampler's side of comparisons: what each has looked at, and the bins that the glass shows.

#include <algorithm>

#include "judge/evidence/sampler.hpp"

namespace bl55 {
namespace {

using Group = Bin::Group;

bool shows_ram(const Registers& registers) {
  return registers.display != 0 && registers.all_on == 0 && registers.all_off == 0;
}

// The registers that a frame's pins give away. A rate of blinking needs a blink.
RegisterSet shown_by_frame(const Registers& registers) {
  using enum Register;
  if (registers.asleep != 0) return {Asleep};
  if (registers.display == 0) return {Display};
  if (registers.all_off != 0) return {AllOff};
  RegisterSet shown{Display,        Asleep,        LowPower, Mux,   FrameRate,
                    FrameInversion, ExternalClock, AllOn,    AllOff};
  if (registers.mux != 1) shown.insert(HalfBias);
  if (registers.mux <= 2) shown.insert(OutputBank);
  if (registers.blink == 0) shown.insert(Blink);
  return shown;
}

void add_row(Ram& ram, int row, Columns columns) {
  for (int column = 0; column < max_segs; ++column) ram[column] |= ((columns >> column) & 1) << row;
}

}  // namespace

void Sampler::hit(RuleSet rules) {
  for (const Rule rule : rules) pending_.hit(Bin::of(Group::Rule, rule));
}

void Sampler::on_compared(const Board& board, const Compared& compared) {
  const Chip& chip = board.chip(device_);
  switch (compared.kind) {
    case Compared::Kind::Reply: return pending_.compare(reply_);
    case Compared::Kind::Probes: return pending_.compare({compared.registers, compared.ram});
    case Compared::Kind::HalfSlot: return half_slot(board);
    case Compared::Kind::Driven:
    case Compared::Kind::Dark: return judged(board, compared);
    case Compared::Kind::BlinkPeriod: return blink_seen(chip.part(), chip.registers());
    case Compared::Kind::Undisturbed: return hit({Rule::DriveWrite});
    case Compared::Kind::SyncPulses: return hit({Rule::PcfSync});
    case Compared::Kind::SyncJump: return pending_.hit(Bin::of(Group::Jump, chip.registers().mux));
  }
}

void Sampler::half_slot(const Board& board) {
  const Chip& chip = board.chip(device_);
  const Part& part = chip.part();
  const Scan& scan = chip.scan();
  const Registers& latched = scan.latched();
  const int half = scan.half_slot();
  quarter_ = scan.running() ? 2 * half / scan.mux() : -1;
  pins_watched_ = true;
  if (!scan.running()) return;
  if (std::exchange(written_on_show_, false)) hit({Rule::DriveWrite});
  if (half == 0) {
    whole_frame_ = true;
    pending_.compare({.registers = shown_by_frame(latched), .places = {Trace::Place::NextFrame}});
  }
  if (part.cascadable && half == 2 * scan.mux() - 2) {
    if (scan.pulls_sync()) {
      hit({Rule::PcfSync});
    } else {
      whole_frame_ = false;
      hit({Rule::PcfSyncDetail});
      pending_.hit(Bin::of(Group::Jump, scan.mux()));
    }
  }
  if (half % 2 == 0 && shows_ram(latched) && !scan.blinking() && !pending_.empty()) {
    Trace row;
    add_row(row.ram, first_row(scan.mux(), latched.output_bank) + half / 2, all_columns(part));
    pending_.compare(row);
  }
  if (half != 2 * scan.mux() - 1 || !whole_frame_) return;
  frame_seen(part, latched);
  if (latched.display == 0) hit({Rule::BuStartStop});
  if (!shows_ram(latched)) return;
  if (scan.blinking()) blink_seen(part, latched);
  for (int other = 0; other < board.size(); ++other) {
    if (other != device_ && board.chip(other).part().cascadable) hit({Rule::PcfCascade});
  }
}

void Sampler::judged(const Board& board, const Compared& compared) {
  const Chip& chip = board.chip(device_);
  const Registers& registers = chip.registers();
  Trace seen{.registers = shown_by_frame(registers)};
  if (compared.kind == Compared::Kind::Driven && compared.registers.contains(Evr))
    seen.registers.insert(Evr);
  if (compared.kind == Compared::Kind::Driven && shows_ram(registers) && registers.blink == 0) {
    const int rows = active_coms(chip.part(), registers);
    for (int com = 0; com < rows; ++com) {
      add_row(seen.ram, first_row(rows, registers.output_bank) + com, compared.pixels[com]);
    }
  }
  pending_.compare(seen, compared.since);
  const bool any_pixel = std::ranges::any_of(compared.pixels, [](Columns row) { return row != 0; });
  if (any_pixel) frame_seen(chip.part(), registers);
}

void Sampler::frame_seen(const Part& part, const Registers& registers) {
  const Registers& r = registers;
  pending_.hit(Bin::of(Group::Priority, r.display, r.all_on, r.all_off));
  if (r.display == 0 || r.all_off != 0 || r.asleep != 0) hit({Rule::DriveOff});
  if (!shows_ram(r) || r.asleep != 0) return hit({Rule::PcfOff, Rule::BuPriority});
  hit({Rule::DriveLevels, Rule::DriveDefined, Rule::DriveInversion, Rule::DriveOrder,
       Rule::PcfFrame, Rule::BuFrame});
  if (r.external_clock != 0) hit({Rule::BuClock});
  if (!part.is_pcf()) {
    return pending_.hit(
        Bin::of(Group::Frame, r.frame_rate, r.frame_inversion, r.half_bias, r.external_clock));
  }
  if (r.mux < 4) hit({Rule::PcfSpareCom});
  if (r.blink == 0) pending_.hit(Bin::of(Group::Picture, r.mux, r.half_bias, r.output_bank, 0));
}

void Sampler::blink_seen(const Part& part, const Registers& registers) {
  const Registers& r = registers;
  pending_.compare({.registers = {Blink, Alternate}});
  hit({Rule::PcfBlink, Rule::PcfBlinkPhase, Rule::BuBlink, Rule::BuBlinkPhase});
  pending_.hit(Bin::of(Group::Blink, r.blink, r.low_power));
  if (!part.is_pcf()) return;
  pending_.hit(Bin::of(Group::Picture, r.mux, r.half_bias, r.output_bank, 1 + r.alternate));
}

}  // namespace bl55
