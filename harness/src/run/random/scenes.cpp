#include "run/random/scenes.hpp"

#include <algorithm>

#include "bl55/play/player.hpp"

namespace bl55 {
namespace {

using namespace std::chrono_literals;

/// The board as a vector leaves it.
struct Ending : Listener {
  [[nodiscard]] bool needs_every_stride() const override { return false; }
  void on_end(const Board& last) override { board = last; }
  std::optional<Board> board;
};

}  // namespace

void Scenes::play_any() {
  const Part& part = driver_.part();
  const bool timed = means_.real_pacing;
  const bool judged = driver_.careful();
  const auto when = [](bool possible, int weight) { return possible ? weight : 0; };
  const std::initializer_list<std::pair<int, void (Scenes::*)()>> weighted{
      {30, &Scenes::commands},
      {25, &Scenes::write},
      {when(!part.is_pcf() || !judged, 5), &Scenes::overshoot},
      {20, &Scenes::wrap},
      {25, &Scenes::abort},
      {10, &Scenes::foreign},
      {when(!judged, 6), &Scenes::noise},
      {when(!part.is_pcf(), 30), &Scenes::read_back},
      {when(!timed, judged ? 8 : 20), &Scenes::change_in_mid_frame},
      {when(!timed && !(judged && means_.divides_clock) && driver_.has(Blink), judged ? 1 : 6),
       &Scenes::blink},
      {when(part.has_sleep, judged ? 4 : 12), &Scenes::sleep},
      {part.is_pcf() ? 3 : 8, &Scenes::reset},
      {when(!timed && (means_.sync_pulse || means_.stall), judged ? 3 : 12), &Scenes::disturb_sync},
      {timed ? 60 : 5, &Scenes::retime},
      {when(timed && !judged, 25), &Scenes::race},
      {when(!timed, judged ? 8 : 12), &Scenes::look},
  };
  int total = 0;
  for (const auto& [weight, scene] : weighted) total += weight;
  int roll = dice_.below(total);
  if (judged) driver_.define_registers();
  for (const auto& [weight, scene] : weighted) {
    roll -= weight;
    if (roll < 0) return (this->*scene)();
  }
}

void Scenes::set_up() {
  if (means_.real_pacing) retime();
  if (driver_.careful()) driver_.define_registers();
  // In power-saving mode `portable` slows the bus, and waits for longer frames to end.
  const bool hurried = driver_.careful() && (means_.real_pacing || means_.divides_clock);
  driver_.configure(hurried ? Settings{{Display, 1}, {LowPower, 0}} : Settings{{Display, 1}});
  if (!driver_.careful() && dice_.one_in(2)) return write();
  driver_.fill();
  end_transfer();
}

void Scenes::make_visible() {
  if (!driver_.careful() || driver_.picture_known()) return;
  const int bank = driver_.registers().output_bank;
  if (driver_.registers().input_bank != bank && driver_.registers().mux <= 2) {
    driver_.configure({{InputBank, bank}, {OutputBank, bank}});
  }
  driver_.fill();
}

void Scenes::look() {
  if (driver_.careful()) {
    driver_.define_registers();
    if (driver_.registers().display == 0 && !dice_.one_in(3)) driver_.configure({{Display, 1}});
    make_visible();
  }
  if (!dice_.one_in(8)) driver_.close();
  script_.step(FramesStep{dice_.pick({1, 1, 1, 2, 3})});
}

void Scenes::glance() {
  driver_.close();
  if (!means_.real_pacing) script_.step(FramesStep{1});
}

// Now and then the next scene follows with a repeated S, or in the same transfer.
void Scenes::end_transfer() {
  if (!dice_.one_in(4)) driver_.close();
}

void Scenes::commands() {
  for (int count = dice_.between(0, 4); count > 0; --count) driver_.command(driver_.any_opcode());
  const bool more = dice_.one_in(3);
  const bool any_byte = dice_.one_in(4) && dares();
  driver_.command(any_byte ? dice_.below(128) : driver_.any_opcode(), more);
  const bool placed = driver_.known().registers().contains(Pointer) || !driver_.careful();
  if (!more && placed) driver_.data(dice_.pick({0, 0, 1, 3}));
  end_transfer();
}

void Scenes::write() {
  if (dice_.one_in(4) && driver_.has(InputBank)) {
    driver_.configure({{Mux, dice_.between(1, 2)}, {InputBank, dice_.below(2)}});
  }
  if (dice_.one_in(10)) {
    driver_.fill();
  } else {
    const int column = driver_.any_column();
    driver_.begin_data(column);
    const int room = (driver_.part().segs - column) / driver_.stride();
    const int count = dice_.between(1, 6);
    driver_.data(driver_.careful() && driver_.part().is_pcf() ? std::min(count, room) : count);
  }
  end_transfer();
}

// A pointer past the last column, and on the BU line past the registers too.
void Scenes::overshoot() {
  const Part& part = driver_.part();
  constexpr int largest = 63;
  driver_.address(dice_.edgy(part.columns + (part.is_pcf() ? 0 : 2), largest), false);
  driver_.data(dice_.between(1, 2));
  if (dice_.one_in(2)) return glance();
  end_transfer();
}

void Scenes::wrap() {
  const Part& part = driver_.part();
  if (part.is_pcf() && !part.cascadable && !dares()) return write();
  if (part.is_pcf() && !driver_.careful() && dice_.one_in(8)) {
    const int rows = dice_.between(1, 4);
    return aim_at_wrap(Bin::Way::In, rows, dice_.between(1, 8 / rows));
  }
  if (dice_.one_in(2)) driver_.configure({{Mux, dice_.between(1, 4)}});
  const int column = part.columns - 1 - dice_.below(2 * driver_.stride());
  if (part.is_pcf() && dice_.one_in(2)) {
    // From the chip before this one, or around the end of the count.
    const int before = (driver_.chip().device().subaddress + 7) % 8;
    const int subaddress = dice_.pick({before, before, 7, dice_.below(8)});
    if (part.cascadable || dares()) driver_.configure({{Subaddress, subaddress}});
    driver_.address(column, false);
  } else {
    driver_.begin_data(column);
  }
  driver_.data(dice_.between(1, 4));
  end_transfer();
}

std::uint8_t Scenes::lead_up_to(Phase phase) {
  const Device& device = driver_.chip().device();
  switch (phase) {
    case Phase::Idle:
    case Phase::Address:
      driver_.free_bus();
      script_.start();
      return dice_.one_in(3) ? device.read_address() : device.write_address();
    case Phase::Command: {
      driver_.open();
      const std::uint8_t opcode = driver_.any_opcode();
      return opcode | dice_.pick({0x00, 0x80});
    }
    case Phase::Data:
      driver_.begin_data(driver_.any_column());
      if (!driver_.careful()) driver_.data(dice_.below(2));
      return driver_.any_data();
    case Phase::Read:
      driver_.address(driver_.any_column() & (driver_.careful() ? ~1 : ~0), true);
      driver_.read(dice_.below(2), false);
      return 0xFF;
  }
  return 0;
}

void Scenes::cut(std::uint8_t byte, int bits) {
  script_.bits(byte, 0, bits);
  // Otherwise the master tries its S or P against a chip that holds SDA.
  if (driver_.careful() || !dice_.one_in(3)) driver_.free_bus();
  if (dice_.one_in(2)) {
    script_.stop();
  } else {
    script_.start();
  }
}

void Scenes::abort() {
  const Phase last = driver_.part().is_pcf() ? Phase::Command : Phase::Read;
  const std::uint8_t byte =
      lead_up_to(dice_.pick({Phase::Address, Phase::Command, Phase::Data, last}));
  cut(byte, dice_.between(0, 8));
  // Data with no new address shows where the abort left the pointer.
  if (dice_.one_in(2) && (!driver_.careful() || driver_.known().registers().contains(Pointer))) {
    driver_.command(
        driver_.opcode_of(driver_.part().is_pcf() ? CommandKind::ModeSet : CommandKind::Disctl),
        false);
    driver_.data(1);
  }
  end_transfer();
}

void Scenes::foreign() {
  const std::uint8_t own = driver_.chip().device().write_address();
  const int near = own ^ (1 << dice_.below(8));
  const auto address =
      static_cast<std::uint8_t>(dice_.pick({near, near, near, 0, own >> 1, dice_.below(256)}));
  for (int device = 0; device < script_.board().size(); ++device) {
    const Chip& chip = script_.board().chip(device);
    const bool ignores = chip.part().is_pcf() && address == chip.device().read_address();
    if (address >> 1 == chip.device().address() && !ignores) return;
  }
  driver_.free_bus();
  if (dice_.one_in(6)) {
    script_.stop();  // Clocks between P and S.
  } else {
    script_.start();
    script_.write(address);
  }
  if (dice_.one_in(2)) script_.write(own);
  driver_.data(dice_.below(4));
  end_transfer();
}

void Scenes::noise() {
  using Kind = Token::Kind;
  if (dice_.one_in(2)) driver_.open();
  for (int count = dice_.between(2, 8); count > 0; --count) {
    const Kind kind = dice_.pick({Kind::Start, Kind::Stop, Kind::Write, Kind::Write, Kind::Read,
                                  Kind::ReadLast, Kind::Bits, Kind::Bits});
    const std::uint8_t byte = driver_.any_data();
    if (kind == Kind::Bits) {
      script_.bits(byte, 0, dice_.between(1, 8));
    } else {
      script_.add({.kind = kind, .value = kind == Kind::Write ? byte : std::uint8_t{0}});
    }
  }
}

void Scenes::read_back() {
  const Part& part = driver_.part();
  int column = driver_.any_column();
  if (driver_.careful()) column -= column % driver_.stride();
  const int count = dice_.between(1, 4);
  const bool of_register = dice_.one_in(3);
  if (of_register) {
    if (dice_.one_in(2)) stir_registers();
    column = part.columns + dice_.below(2);
  } else if (dice_.one_in(2)) {
    driver_.begin_data(column);
    driver_.data(count);
  }
  if (driver_.careful() || !dice_.one_in(5)) driver_.address(column, dice_.one_in(2));
  if (dice_.one_in(2)) driver_.close();
  driver_.read(count, driver_.careful() || !dice_.one_in(8));
  if (dice_.one_in(6)) script_.add({.kind = Token::Kind::Read});
  if (of_register && driver_.careful() && driver_.registers().blink != 0) {
    driver_.configure({{Blink, 0}});
  }
  end_transfer();
}

Ticks Scenes::frame_length() const { return frame_ticks(driver_.part(), driver_.registers()); }

void Scenes::wait_ticks(Ticks ticks) {
  const Time frame = script_.board().nominal_frame(driver_.device(), driver_.registers());
  const Time time = std::chrono::round<std::chrono::microseconds>(frame / frame_length() * ticks);
  if (time > Time{}) script_.step(WaitStep{time});
}

void Scenes::change_in_mid_frame() {
  wait_ticks(dice_.below(frame_length()));
  if (dice_.one_in(3)) {
    write();
  } else {
    const bool more = dice_.one_in(2);
    driver_.command(driver_.any_opcode(), more);
    end_transfer();
  }
  if (dice_.one_in(2)) look();
}

void Scenes::blink() {
  const bool pcf = driver_.part().is_pcf();
  const bool cheap = means_.divides_clock || dice_.one_in(2);
  const int code = cheap ? (pcf ? 1 : 3) : dice_.between(1, largest_value(Blink, driver_.part()));
  Settings settings{{Blink, code}, {Display, 1}};
  // Short frames make for short periods.
  if (means_.divides_clock || !dice_.one_in(8)) settings.emplace_back(LowPower, 1);
  driver_.configure(settings);
  const Ticks period = blink_ticks(driver_.part(), driver_.registers());
  if (driver_.careful()) {
    make_visible();
    watch();
    return driver_.configure({{Blink, 0}});
  }
  end_transfer();
  wait_ticks(std::max(period, 8 * frame_length()) * dice_.pick({2, 2, 3, 5}) / 4);
  look();
}

void Scenes::sleep() {
  driver_.configure({{Sleep, 1}});
  if (dice_.one_in(3)) commands();
  driver_.close();
  if (dice_.one_in(3)) foreign();
  if (dice_.one_in(3)) driver_.open();
  if (dice_.one_in(2) && !means_.real_pacing) script_.step(FramesStep{1});
  if (dice_.one_in(4)) abort();
  commands();
}

void Scenes::disturb_sync() {
  if (driver_.careful()) look();
  // After a `frames` step, the first and last ticks of a frame are within reach.
  if (dice_.one_in(3) && !driver_.careful()) {
    script_.step(FramesStep{1});
    wait_ticks(dice_.below(3));
  } else {
    wait_ticks(dice_.below(frame_length()));
  }
  if (means_.sync_pulse && (!means_.stall || !dice_.one_in(3))) {
    script_.step(SyncPulseStep{});
  } else {
    const int device = dice_.below(script_.board().size());
    script_.step(StallStep{device, dice_.edgy(1, static_cast<int>(frame_length()) - 1)});
  }
  script_.step(FramesStep{1});
}

void Scenes::retime() {
  if (!means_.real_pacing) {
    return script_.step(TimingStep{.speed = Frequency{dice_.pick({21e3, 100e3, 400e3, 400e3})}});
  }
  // Spikes find room in every gap only at the lower speed.
  const bool spiky = dice_.one_in(3);
  TimingStep timing{.speed = Frequency{spiky ? dice_.pick({100e3, 250e3, 400e3}) : 400e3}};
  if (dice_.one_in(3)) {
    timing.setup = dice_.edgy(100, 600) * 1ns;
  } else {
    timing.hold = dice_.pick({-300, 0, 100, dice_.between(-300, 900)}) * 1ns;
  }
  script_.step(timing);
  SpikesStep spikes;
  if (spiky) {
    const int lines = dice_.between(1, 3);
    spikes = {(lines & 1) != 0, (lines & 2) != 0,
              dice_.pick({100, 50, dice_.between(10, 100)}) * 1ns};
  }
  script_.step(spikes);
}

// The last bit of a byte is held back until just before the tick that copies what it changes.
void Scenes::race() {
  script_.step(TimingStep{.speed = Frequency{400e3}});
  const bool command = dice_.one_in(2);
  const std::uint8_t byte = lead_up_to(command ? Phase::Command : Phase::Data);
  script_.bits(byte, 0, 7);
  Ending ending;
  play(script_.vector(), {.listeners = {&ending}});
  const Chip& chip = ending.board->chip(driver_.device());
  const TickRun coming = ending.board->coming_ticks(driver_.device());
  if (chip.scan().running() && coming.count != 0) {
    const Ticks slot = frame_ticks(chip.part(), chip.scan().latched()) / chip.scan().mux();
    const Ticks left = command ? chip.scan().ticks_left() : chip.scan().ticks_left() % slot;
    const Time fall = coming.at(left) + dice_.between(-1500, 300) * 1ns;
    const Time pause = fall - 2500ns - ending.board->now();
    if (pause > 1ns && pause < 16ms) {
      script_.step(WaitStep{std::chrono::round<std::chrono::nanoseconds>(pause)});
    }
  }
  script_.bits(byte, 7, 8);
  script_.bits(0xFF, 0, 1);
  driver_.close();
}

}  // namespace bl55
