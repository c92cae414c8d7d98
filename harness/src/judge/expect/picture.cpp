#include "judge/expect/picture.hpp"

#include <cmath>

namespace bl55 {
namespace {

using Kind = Picture::Kind;

constexpr std::string_view by_waiver = "a waived rule decides it";

Pattern uniform(const Part& part, bool lit) {
  Pattern pattern;
  std::fill_n(pattern.known.begin(), part.coms, all_columns(part));
  if (lit) pattern.lit = pattern.known;
  return pattern;
}

Pattern from_ram(const Chip& chip, const Knowledge& knowledge, int mux, int bank) {
  Pattern pattern;
  if (mux <= 2 && !knowledge.registers().contains(Register::OutputBank)) return pattern;
  for (int com = 0; com < chip.part().coms; ++com) {
    const int row = first_row(mux, bank) + slot_of_com(com, mux);
    pattern.known[com] = row_of(knowledge.ram(), row);
    pattern.lit[com] = row_of(chip.state().ram, row) & pattern.known[com];
  }
  return pattern;
}

// Chips on one SYNC line disturb each other's frames unless those are alike.
bool sync_is_calm(const Board& board, const BoardKnowledge& knowledge, int device) {
  const Registers& own = board.chip(device).registers();
  for (int other = 0; other < board.size() && board.chip(device).part().cascadable; ++other) {
    if (!board.chip(other).part().cascadable) continue;
    const Registers& registers = board.chip(other).registers();
    if (!knowledge[other].registers().contains(
            {Register::Mux, Register::LowPower, Register::Asleep}) ||
        registers.asleep != 0 || registers.mux != own.mux || registers.low_power != own.low_power) {
      return false;
    }
  }
  return true;
}

bool shares_sync(const Board& board, int device) {
  int chips = 0;
  for (int other = 0; other < board.size(); ++other) chips += board.chip(other).part().cascadable;
  return board.chip(device).part().cascadable && chips > 1;
}

bool shares_sync_with_another_part(const Board& board, int device) {
  const Part& own = board.chip(device).part();
  for (int other = 0; other < board.size() && own.cascadable; ++other) {
    const Part& part = board.chip(other).part();
    if (part.cascadable && &part != &own) return true;
  }
  return false;
}

// Why no pixel is lit, if that is known.
std::optional<Rule> darkness(const Chip& chip, RegisterSet known) {
  const auto is = [&](Register which, int value) {
    return known.contains(which) && chip.registers()[which] == value;
  };
  if (is(Register::Asleep, 1)) return Rule::PcfSleep;
  if (is(Register::Display, 0) || is(Register::AllOff, 1))
    return chip.part().is_pcf() ? Rule::PcfOff : Rule::BuPriority;
  return std::nullopt;
}

// With the mode unknown, that of any mode. BL55072A at 1/2 bias gives a dark pixel more when its
// neighbours are lit, and so is allowed what 1/3 bias gives.
double dark_rms(const Chip& chip, RegisterSet known) {
  const Part& part = chip.part();
  Registers registers = chip.registers();
  if (!part.is_pcf()) registers.half_bias = 0;
  if (part.is_pcf() && !known.contains({Register::Mux, Register::HalfBias})) {
    registers = {.half_bias = 1, .mux = 4};
  }
  const Levels levels = levels_for(part, registers);
  const int mux = active_coms(part, registers);
  const int across = levels.seg_off - levels.other_com;
  return std::sqrt((levels.seg_off * levels.seg_off + (mux - 1.0) * across * across) / mux) /
         full_level;
}

void add_blink(Picture& picture, const Chip& chip, const Knowledge& knowledge) {
  const Registers& registers = chip.registers();
  if (registers.blink == 0) return;
  const Ticks period = blink_ticks(chip.part(), registers);
  picture.other = uniform(chip.part(), false);
  if (period == 0 || registers.all_on != 0 || registers.external_clock != 0) {
    picture.blink = Picture::Blink::MayBlank;
    return;
  }
  picture.blink = Picture::Blink::Blanks;
  picture.blink_period = picture.frame / frame_ticks(chip.part(), registers) * period;
  const Part& part = chip.part();
  picture.blink_label = part.is_pcf() ? std::chrono::milliseconds(250 << registers.blink)
                                      : period * part.oscillator.nominal.period();
  if (registers.alternate == 0 || picture.mux > 2) return;
  picture.blink = Picture::Blink::Swaps;
  picture.other = from_ram(chip, knowledge, picture.mux, registers.output_bank ^ 1);
}

}  // namespace

Picture picture_of(const Board& board, const BoardKnowledge& knowledge, int device) {
  const Chip& chip = board.chip(device);
  const Part& part = chip.part();
  const Registers& registers = chip.registers();
  const RegisterSet known = knowledge[device].registers();
  Picture picture;
  picture.frame = board.nominal_frame(device, registers);
  picture.clock = registers.external_clock != 0 ? Picture::Clock::External
                  : registers.low_power != 0    ? Picture::Clock::PowerSaving
                                                : Picture::Clock::Oscillator;
  picture.dark_rms = dark_rms(chip, known);

  // bu.clock: with no ticks the pins may stay as they were.
  const bool may_freeze = !known.contains(Register::ExternalClock) ||
                          (registers.external_clock != 0 && !board.external_clock());
  if (part.has_clock_select() && may_freeze)
    return unknown_picture(picture, "its scan may have no clock");
  if (const auto rule = darkness(chip, known)) {
    picture.kind = Kind::Dark;
    picture.rule = *rule;
    picture.shown = uniform(part, false);
    return picture;
  }
  constexpr RegisterSet shaping{
      Register::LowPower,  Register::Display,        Register::HalfBias, Register::Mux,
      Register::Asleep,    Register::Alternate,      Register::Blink,    Register::AllOn,
      Register::FrameRate, Register::FrameInversion, Register::AllOff};
  if (!known.contains(shaping & registers_of(part))) {
    return unknown_picture(picture, "no B or R rule gives the registers that shape the display");
  }
  if (!sync_is_calm(board, knowledge, device)) {
    return unknown_picture(picture, "chips with unlike frames share SYNC");
  }
  picture.kind = Kind::Driven;
  picture.mux = active_coms(part, registers);
  picture.levels = levels_for(part, registers);
  picture.frame_inversion = registers.frame_inversion != 0;
  if (registers.all_on != 0) {
    picture.rule = Rule::BuPriority;
    picture.shown = uniform(part, true);
  } else {
    const bool banked = first_row(picture.mux, registers.output_bank) != 0;
    picture.rule = !part.is_pcf() ? Rule::BuFill : banked ? Rule::PcfBank : Rule::PcfFill;
    picture.shown = from_ram(chip, knowledge[device], picture.mux, registers.output_bank);
  }
  add_blink(picture, chip, knowledge[device]);
  // pcf.sync-detail: with one slot, a chip that follows another's SYNC may jump in place of every
  // start of a frame, and no rule says that a jump counts towards a blink.
  if (picture.mux == 1 && shares_sync(board, device)) picture.blink_period = {};
  return picture;
}

Picture picture_of(const Board& board, const BoardKnowledge& knowledge, int device,
                   const JudgedChip& judged, RuleSet waived) {
  Picture picture = picture_of(board, knowledge, device);
  const Part& part = *judged.device.part;
  const Registers& registers = board.chip(device).registers();
  if (!judged.takes_ticks && part.is_pcf()) {
    // Such a chip has no way to take the board's clock.
    const Oscillator& own = registers.low_power != 0 ? part.power_saving : part.oscillator;
    const Time frame = frame_ticks(part, registers) * own.nominal.period();
    picture.blink_period = picture.blink_period / picture.frame * frame;
    picture.frame = frame;
  }
  if (picture.clock == Picture::Clock::External && !judged.takes_external_clock) {
    return unknown_picture(picture, "it selects the external clock, which the clone lacks");
  }
  const RegisterSet known = knowledge[device].registers();
  if (judged.shows_evr && !known.contains(Register::Evr))
    return unknown_picture(picture, "its upper rail is unknown");
  if (judged.shows_evr) picture.upper_rail = 30.0 / (30 + registers.evr);

  // No ladder gives a dark pixel more than half of the drive voltage.
  if (waived.contains(Rule::DriveLevels)) picture.dark_rms = 0.5;
  // With nothing to outrank, a display that is off is still held to drive.off.
  if (picture.kind == Kind::Dark && waived.contains(Rule::BuPriority) && !part.is_pcf() &&
      known.contains({Register::Display, Register::AllOn}) && registers.display == 0 &&
      registers.all_on == 0) {
    picture.rule = Rule::DriveOff;
  }
  for (int com = picture.mux;
       picture.mux != 0 && waived.contains(Rule::PcfSpareCom) && com < part.coms; ++com)
    picture.shown.known[com] = picture.shown.lit[com] = 0;

  if ((picture.clock == Picture::Clock::External && waived.contains(Rule::BuClock)) ||
      (picture.kind == Kind::Dark && waived.contains(picture.rule)) ||
      (board.size() > 1 && part.cascadable && waived.contains(Rule::PcfSync)) ||
      (waived.contains(Rule::PcfFrame) && shares_sync_with_another_part(board, device))) {
    return unknown_picture(picture, by_waiver);
  }
  if (picture.blink != Picture::Blink::None && waived.contains(blink_rule(part))) {
    if (picture.blink == Picture::Blink::Swaps) return unknown_picture(picture, by_waiver);
    picture.blink = Picture::Blink::MayBlank;
    picture.blink_period = {};
  }
  if (picture.kind == Kind::Driven && waived.contains(picture.rule)) {
    picture.shown = {};
    picture.unknown_because = by_waiver;
  }
  return picture;
}

Picture unknown_picture(const Picture& picture, std::string_view because) {
  Picture unknown;
  unknown.clock = picture.clock;
  unknown.frame = picture.frame;
  unknown.unknown_because = because;
  return unknown;
}

Picture either_of(Picture picture, const Picture& other) {
  if (static_cast<const Waveform&>(picture) != other) return unknown_picture(picture, by_waiver);
  for (const auto half : {&Picture::shown, &Picture::other}) {
    Pattern& own = picture.*half;
    for (int com = 0; com < max_coms; ++com) {
      own.known[com] &= (other.*half).known[com] & ~(own.lit[com] ^ (other.*half).lit[com]);
      own.lit[com] &= own.known[com];
    }
  }
  return picture;
}

int Pattern::known_pixels() const {
  int count = 0;
  for (const Columns row : known) count += std::popcount(row);
  return count;
}

Rule frame_rule(const Part& part) { return part.is_pcf() ? Rule::PcfFrame : Rule::BuFrame; }

Rule blink_rule(const Part& part) { return part.is_pcf() ? Rule::PcfBlink : Rule::BuBlink; }

}  // namespace bl55
