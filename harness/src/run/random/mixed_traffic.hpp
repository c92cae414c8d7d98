#pragma once

#include "run/random/idle_traffic.hpp"

namespace bl55 {

/// Rounds of traffic in which every kind of command and of write comes once, in any order, with
/// idle traffic between. Nothing in a round overwrites what came before, so one look at its end
/// shows whether each worked in the state that it found. A byte costs far less time than a frame.
class MixedTraffic {
 public:
  MixedTraffic(Script& script, Dice& dice, Driver& driver)
      : script_(script), dice_(dice), driver_(driver), idle_(script, dice, driver) {}

  /// How a round's effect is compared.
  enum class Check : std::uint8_t { ReadBack, Look };

  /// Draws a timing from the edges of what the bus rules promise. It implies real pacing.
  void strain_timing();
  void play_round(Check check);

 private:
  using enum Register;

  void soft_reset();
  void hide_the_picture();
  void change_next(bool another_follows);
  void write();
  void cut_a_write();

  void read_back();

  Script& script_;
  Dice& dice_;
  Driver& driver_;
  IdleTraffic idle_;
  Check check_ = Check::Look;
  std::vector<CommandKind> changes_;  ///< Still to come in this round.
  int column_ = 0;                    ///< Where the next write goes.
};

}  // namespace bl55
