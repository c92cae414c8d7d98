// The scenes that go for one bin of functional coverage, and then let its effect be compared.

#include "run/random/scenes.hpp"

namespace bl55 {
namespace {

using Group = Bin::Group;

}  // namespace

void Scenes::aim_at(const Bin& bin) {
  const auto [a, b, c, d] = bin.values;
  if (bin.group == Group::Rule) return aim_at_rule(static_cast<Rule>(a));
  show_ram();
  switch (bin.group) {
    case Group::Rule: break;
    case Group::Command: aim_at_opcode(a); break;
    case Group::Moment: aim_at_moment(static_cast<CommandKind>(a), b); break;
    case Group::Picture: aim_at_picture(bin); break;
    case Group::Frame:
      driver_.configure({{FrameRate, a}, {FrameInversion, b}, {HalfBias, c}, {ExternalClock, d}});
      break;
    case Group::Priority:
      driver_.configure({{AllOn, b}, {AllOff, c}});
      watch();
      driver_.configure({{Display, a}});
      break;
    case Group::Blink:
      driver_.configure({{Blink, a}, {Alternate, 0}, {LowPower, b}});
      make_visible();
      break;
    case Group::Wrap: aim_at_wrap(static_cast<Bin::Way>(a), b, c); break;
    case Group::Abort: return aim_at_abort(static_cast<Phase>(a), b, c != 0);
    case Group::Sleep: driver_.configure({{Display, a}, {LowPower, b}, {Sleep, 1}}); break;
    case Group::Wake: aim_at_waking(static_cast<CommandKind>(a)); break;
    case Group::Reset:
      driver_.configure({{Display, b}});
      if (static_cast<Phase>(a) == Phase::Idle) driver_.close();
      if (static_cast<Phase>(a) != Phase::Idle) lead_up_to(static_cast<Phase>(a));
      script_.step(ResetStep{});
      if (driver_.careful()) driver_.configure({{Sleep, 0}});
      break;
    case Group::SoftReset:
      driver_.configure({{Display, a}});
      driver_.command(driver_.opcode_of(CommandKind::SoftReset), b != 0);
      driver_.read_registers();
      break;
    case Group::Jump: aim_at_jump(a); break;
  }
  watch();
}

// Undoes what would hide the RAM, or make watching it slow.
void Scenes::show_ram() {
  if (driver_.careful()) driver_.define_registers();
  const Registers& now = driver_.registers();
  if (now.sleep != 0) driver_.configure({{Sleep, 0}});
  if (now.external_clock != 0) driver_.configure({{ExternalClock, 0}});
  if (now.blink != 0) driver_.configure({{Blink, 0}});
  if (now.all_on + now.all_off != 0) driver_.configure({{AllOn, 0}});
  if (now.display == 0) driver_.configure({{Display, 1}});
  if (now.input_bank + now.output_bank != 0) {
    driver_.configure({{Mux, 2}, {InputBank, 0}, {OutputBank, 0}});
  }
  make_visible();
}

// `portable` needs three edges of a blink after the display has settled, and `exact` one.
void Scenes::watch() {
  driver_.close();
  const Ticks period = blink_ticks(driver_.part(), driver_.registers()) / frame_length();
  const Ticks careful_frames = period == 0 ? 5 : period * 3 / 2 + 16;
  script_.step(FramesStep{driver_.careful() ? careful_frames : period / 2 + 2});
}

void Scenes::aim_at_opcode(std::uint8_t opcode) {
  const Part& part = driver_.part();
  const CommandKind kind = decode(part, {opcode}).kind;
  driver_.configure({{Mux, kind == CommandKind::BankSelect ? 2 : 4}, {LowPower, 1}});
  make_visible();
  driver_.configure({{Subaddress, driver_.chip().device().subaddress}});
  driver_.address(dice_.below(part.segs / 2), true);
  driver_.command(opcode, false);
  if (driver_.chip().state().read_source != ReadSource::Memory) return driver_.read(1);
  // A column with no pin shows only in the ACK at the wrap.
  const int pinless = driver_.registers().pointer < part.segs ? 0 : part.columns - part.segs;
  driver_.data(1 + pinless / 2);
  driver_.read_registers();
}

void Scenes::aim_at_moment(CommandKind kind, int quarter) {
  const std::uint8_t byte = driver_.opcode_of(kind) | 0x80;
  driver_.open();
  script_.bits(byte, 0, 7);
  script_.step(FramesStep{1});
  wait_ticks(frame_length() * (4 * quarter + 1) / 16);
  script_.bits(byte, 7, 8);
  script_.bits(0xFF, 0, 1);
  script_.step(FramesStep{1});
  show_ram();
}

void Scenes::aim_at_picture(const Bin& bin) {
  const auto [mux, half_bias, bank, blinking] = bin.values;
  // Both banks are written, and chosen, in the modes where the datasheets say what happens.
  driver_.configure({{Mux, 4}, {LowPower, 1}});
  driver_.fill();
  driver_.configure({{Mux, 2}, {LowPower, 1}, {OutputBank, bank}});
  driver_.configure({{Mux, mux}, {HalfBias, half_bias}, {LowPower, 1}});
  if (blinking != 0) driver_.configure({{Blink, 1}, {Alternate, blinking - 1}});
}

void Scenes::aim_at_wrap(Bin::Way way, int rows, int columns_before) {
  const Part& part = driver_.part();
  const int column = part.columns - columns_before;
  if (way == Bin::Way::Read) {
    driver_.address(column, true);
    return driver_.read(2);
  }
  const int own = driver_.chip().device().subaddress;
  const int subaddress = way == Bin::Way::In ? (own + 7) % 8 : own;
  driver_.configure({{Mux, rows}, {Subaddress, subaddress}});
  // BL55028 has no command for another subaddress, and must count up to it.
  for (int wraps = 0; wraps < 8 && driver_.registers().subaddress != subaddress; ++wraps) {
    driver_.address(part.columns - 1, false);
    driver_.data(1);
  }
  driver_.address(column, false);
  driver_.data(2);
}

void Scenes::aim_at_abort(Phase phase, int bits, bool by_stop) {
  if (phase == Phase::Read) {
    // The chip leaves SDA alone only while it sends ones.
    driver_.begin_data(0);
    script_.write(0xFF);
    driver_.address(0, true);
    driver_.read(0);
  }
  script_.bits(phase == Phase::Read ? 0xFF : lead_up_to(phase), 0, bits);
  if (by_stop) {
    script_.stop();
  } else {
    script_.start();
  }
  driver_.open();
}

void Scenes::aim_at_waking(CommandKind kind) {
  driver_.configure({{Sleep, 1}});
  driver_.close();
  std::uint8_t opcode = driver_.any_opcode();
  for (int tries = 0; tries < 64 && decode(driver_.part(), {opcode}).kind != kind; ++tries) {
    opcode = driver_.any_opcode();
  }
  driver_.command(decode(driver_.part(), {opcode}).kind == kind ? opcode : driver_.opcode_of(kind));
  show_ram();
}

void Scenes::aim_at_jump(int mux) {
  driver_.configure({{Mux, mux}});
  make_visible();
  watch();
  wait_ticks(frame_length() / 3);
  if (means_.sync_pulse) script_.step(SyncPulseStep{});
}

// The shipped vectors name every rule, so these are only the scenes most likely to come across one.
void Scenes::aim_at_rule(Rule rule) {
  switch (rule) {
    case Rule::PcfBlink:
    case Rule::PcfBlinkPhase: return aim_at(Bin::of(Group::Blink, 1, 1));
    case Rule::BuBlink:
    case Rule::BuBlinkPhase: return aim_at(Bin::of(Group::Blink, 3, 0));
    case Rule::PcfSleep:
    case Rule::PcfSleepDetail: return aim_at(Bin::of(Group::Sleep, 1, 0));
    case Rule::PcfSyncDetail: return aim_at(Bin::of(Group::Jump, 4));
    case Rule::PcfSubaddressWrap: return aim_at(Bin::of(Group::Wrap, Bin::Way::In, 4, 1));
    case Rule::BuClock: return aim_at(Bin::of(Group::Frame, 0, 0, 0, 1));
    case Rule::BuNibble: aim_at(Bin::of(Group::Abort, Phase::Data, 5, 1)); break;
    default: play_any(); break;
  }
  look();
}

}  // namespace bl55
