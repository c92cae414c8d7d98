#include "run/random/mixed_traffic.hpp"

namespace bl55 {

using namespace std::chrono_literals;

void MixedTraffic::strain_timing() {
  TimingStep timing{.speed = Frequency{400e3}};
  SpikesStep spikes;
  switch (dice_.below(5)) {
    case 0: timing.hold = -300ns; break;
    case 1: timing.setup = 100ns; break;
    case 2:
      timing.hold = 0ns;
      timing.high = 600ns;
      break;
    default:
      // Spikes find room in every gap only at the lower speed.
      timing = {.speed = Frequency{100e3}, .hold = 2500ns};
      spikes = {true, true, 100ns};
  }
  script_.step(timing);
  script_.step(spikes);
}

void MixedTraffic::play_round(Check check) {
  enum class Action : std::uint8_t { Change, Write, CutWrite, Visit, SoftReset };
  constexpr int writes = 4;
  check_ = check;
  // What a sleep leaves behind may show only in later traffic.
  if (driver_.has(Sleep) && dice_.one_in(5)) driver_.sleep_and_wake();
  driver_.define_registers();
  hide_the_picture();
  changes_ = driver_.setting_kinds();
  dice_.shuffle(changes_);
  std::vector actions(changes_.size(), Action::Change);
  actions.insert(actions.end(), writes, Action::Write);
  actions.insert(actions.end(), {Action::CutWrite, Action::Visit, Action::Visit});
  if (!driver_.part().is_pcf() && dice_.one_in(2)) actions.push_back(Action::SoftReset);
  dice_.shuffle(actions);
  for (const Action action : actions) {
    using enum IdleTraffic::Piece;
    switch (action) {
      case Action::Change: change_next(!dice_.one_in(3)); break;
      case Action::Write: write(); break;
      case Action::CutWrite: cut_a_write(); break;
      case Action::Visit: idle_.play(dice_.pick({DataForAnother, ReadRam, ReadRegister})); break;
      case Action::SoftReset: soft_reset(); break;
    }
    if (!dice_.one_in(3)) idle_.interrupt();
  }
  driver_.close();
  if (check == Check::Look) script_.step(FramesStep{1});
  read_back();
}

void MixedTraffic::soft_reset() {
  if (script_.waived().contains(Rule::BuSoftReset)) return;
  driver_.command(driver_.opcode_of(CommandKind::SoftReset), !dice_.one_in(3));
  if (driver_.can_read_registers()) driver_.read_registers();
  driver_.define_registers();
  if (check_ == Check::Look) driver_.configure({{Display, 1}});
}

void MixedTraffic::hide_the_picture() {
  if (dice_.one_in(3)) driver_.configure({{Display, 0}});
  if (dice_.one_in(2)) driver_.configure({{Blink, dice_.between(1, 3)}});
  if (dice_.one_in(2)) {
    const int both = dice_.between(1, 3);
    driver_.configure({{AllOn, both / 2}, {AllOff, both % 2}});
  }
}

void MixedTraffic::change_next(bool another_follows) {
  if (changes_.empty()) return idle_.repeat_a_command(another_follows);
  const CommandKind kind = changes_.back();
  changes_.pop_back();
  const RegisterSet sets = decode(driver_.part(), {driver_.opcode_of(kind)}).sets;
  // A draw that hides the round's writes, or that makes time pass slowly, is seldom let through.
  const bool bold = dice_.one_in(6);
  const auto suits = [&](const Registers& after) {
    if (after.sleep + after.pointer_msb != 0) return false;
    if (after.external_clock != 0 && !script_.board().external_clock()) return false;
    if (after.subaddress != 0 && !driver_.part().cascadable) return false;
    const Registers& now = driver_.registers();
    if (now.mux > 2 && (after.input_bank != now.input_bank || after.output_bank != now.output_bank))
      return false;
    if (check_ == Check::ReadBack) return true;

    const auto sets_to_one = [&](Register which) {
      return sets.contains(which) && after[which] != 0;
    };
    if (sets_to_one(Blink)) return false;
    return bold || !((sets.contains(Display) && after.display == 0) || sets_to_one(LowPower) ||
                     sets_to_one(AllOn) || sets_to_one(AllOff));
  };
  if (!driver_.send(kind, suits, another_follows)) idle_.repeat_a_command(another_follows);
}

void MixedTraffic::write() {
  const Part& part = driver_.part();
  // The BU line, and chips of a cascade, may write across the wrap.
  const bool wraps = (!part.is_pcf() || part.cascadable) && dice_.one_in(8);
  if (column_ + 2 * driver_.stride() > part.segs) column_ = dice_.below(2);
  const int column = wraps ? part.segs - dice_.between(1, 3) : column_;
  const auto write_on = [&] {
    const bool fits = wraps || driver_.registers().pointer + driver_.stride() <= part.segs;
    const bool placed = driver_.known().registers().contains(Pointer);
    if (fits && placed && driver_.chip().phase() == Phase::Data) script_.write(dice_.byte());
  };
  if (driver_.has(PointerMsb) && column >= 32) {
    driver_.configure({{PointerMsb, 1}});
    if (dice_.one_in(2)) idle_.repeat_a_command(true);
  }
  if (part.cascadable && dice_.one_in(3)) {
    driver_.configure({{Subaddress, driver_.chip().device().subaddress ^ 1}});
    driver_.address(column, true);
    const auto selects = [&](const Registers& after) {
      return after.subaddress == driver_.chip().device().subaddress;
    };
    driver_.send(CommandKind::DeviceSelect, selects, false);
  } else {
    driver_.begin_data(column);
  }
  const int way = dice_.below(4);
  if (way != 0) write_on();
  // The pointer must outlast whatever comes between two bytes.
  if (way != 1) {
    idle_.interrupt();
    if (dice_.one_in(3)) {
      change_next(false);
    } else {
      idle_.repeat_a_command(false);
    }
  }
  write_on();
  if (way == 0) write_on();
  if (!wraps) column_ = driver_.registers().pointer;
}

void MixedTraffic::cut_a_write() {
  if (dice_.one_in(2) || !(script_.waived() & RuleSet{Rule::BusAbort, Rule::BuNibble}).empty())
    return;
  if (column_ + driver_.stride() >= driver_.part().segs || !driver_.begin_known_data(column_))
    return;
  const std::uint8_t byte = dice_.byte();
  script_.bits(byte, 0, dice_.between(1, 7));
  if (dice_.one_in(2)) script_.stop();
  // On the PCF line the next write makes the columns known again.
  if (!driver_.part().is_pcf()) column_ += driver_.stride();
}

void MixedTraffic::read_back() {
  const Part& part = driver_.part();
  if (part.is_pcf() || script_.waived().contains(Rule::BuRead)) return;
  if (driver_.can_read_registers()) driver_.read_registers();
  driver_.address(0, true);
  driver_.read(part.segs / driver_.stride());
  driver_.close();
}

}  // namespace bl55
