// The scenes about resets, and about the values that they leave.

#include "run/random/scenes.hpp"

namespace bl55 {

void Scenes::stir_registers() {
  Settings settings;
  for (const Register which : {Blink, AllOn, FrameRate, HalfBias}) {
    if (!driver_.has(which) || dice_.one_in(2)) continue;
    settings.emplace_back(which, dice_.between(0, largest_value(which, driver_.part())));
  }
  driver_.configure(settings);
}

void Scenes::reset() {
  if (driver_.part().is_pcf() || dice_.one_in(4)) {
    const int bits = dice_.pick({0, 0, 3, 8});
    if (bits > 0) script_.bits(lead_up_to(Phase::Data), 0, bits);
    script_.step(ResetStep{});
  } else {
    stir_registers();
    const bool more = !dice_.one_in(4);
    driver_.command(driver_.opcode_of(CommandKind::SoftReset), more);
    if (!more) driver_.data(dice_.below(2));
    end_transfer();
  }
  if (dice_.one_in(2)) return use_defaults();
  if (dice_.one_in(3)) return;
  if (driver_.careful()) driver_.define_registers();
  driver_.configure({{Display, 1}});
}

void Scenes::use_defaults() {
  const bool pcf = driver_.part().is_pcf();
  // On the PCF line the mode set that defines `low_power` would also replace `mux`.
  if (driver_.careful() && pcf) driver_.configure({{Sleep, 0}});
  if (driver_.careful() && !pcf) driver_.define_registers();
  if (dice_.one_in(3)) glance();
  if (pcf && dice_.one_in(3)) driver_.configure({{Mux, dice_.between(1, 2)}});
  driver_.command(driver_.any_opcode(), false);
  driver_.data(dice_.between(1, 3));
  if (dice_.one_in(2)) driver_.read_registers();
  driver_.configure({{Display, 1}});
  glance();
}

}  // namespace bl55
