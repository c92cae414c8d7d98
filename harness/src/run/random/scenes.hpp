#pragma once

#include "bl55/coverage/bins.hpp"
#include "run/random/driver.hpp"

namespace bl55 {

/// What the clone's ports and clock leave open to a vector.
struct Means {
  bool sync_pulse = false;
  bool stall = false;
  bool real_pacing = false;    ///< This vector has it, so time is costly.
  bool divides_clock = false;  ///< The clone allows no fast pacing, so time is always costly.
};

/// Short pieces of traffic, each about one corner. Any may follow any other.
class Scenes {
 public:
  Scenes(Script& script, Dice& dice, Driver& driver, Means means)
      : script_(script), dice_(dice), driver_(driver), means_(means) {}

  /// Switches the display on, with something to show.
  void set_up();
  /// Just after a reset: writes, shows and reads back with most registers as the reset left them.
  void use_defaults();
  void play_any();
  /// Lets the glass be compared.
  void look();
  /// Brings a bin about on the driver's chip, and lets its effect be compared.
  void aim_at(const Bin& bin);

 private:
  using enum Register;

  void commands();
  void write();
  void overshoot();
  void wrap();
  void abort();
  void foreign();
  void noise();
  void read_back();
  void change_in_mid_frame();
  void blink();
  void sleep();
  void reset();
  void disturb_sync();
  void retime();
  void race();

  void aim_at_rule(Rule rule);
  void aim_at_opcode(std::uint8_t opcode);
  void aim_at_moment(CommandKind kind, int quarter);
  void aim_at_picture(const Bin& bin);
  void aim_at_wrap(Bin::Way way, int rows, int columns_before);
  void aim_at_abort(Phase phase, int bits, bool by_stop);
  void aim_at_waking(CommandKind kind);
  void aim_at_jump(int mux);

  /// Gives registers any values, also those that `portable` is slow to judge, such as a blink.
  void stir_registers();
  /// Lets the glass be compared as it is: `look` would write over the latest data.
  void glance();
  void show_ram();
  /// Writes the rows on show, if `portable` does not know them.
  void make_visible();
  /// Ends the transfer, and waits until the display's state, blinking too, has been compared.
  void watch();

  void end_transfer();
  /// Sends what leads up to a byte in this phase, and returns such a byte.
  std::uint8_t lead_up_to(Phase phase);
  void cut(std::uint8_t byte, int bits);
  void wait_ticks(Ticks ticks);
  [[nodiscard]] Ticks frame_length() const;
  /// Whether to do something that costs `portable` its knowledge of the chip.
  [[nodiscard]] bool dares() { return !driver_.careful() || dice_.one_in(4); }

  Script& script_;
  Dice& dice_;
  Driver& driver_;
  Means means_;
};

}  // namespace bl55
