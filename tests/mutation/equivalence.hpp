#pragma once

#include <cstdint>

#include "circuit.hpp"

namespace bl55::mutation {

/// Proofs, for all time, that a variant behaves as variant 0 does.
///
/// Each starts in any state, and is reset for 16 clocks with the bus and SYNC high and no ticks.
/// From then on every input is free in every clock, except that the straps keep their values and
/// SDA is low in the clock after the chip has pulled it.
class Prover {
 public:
  /// ABC reads its problems from `file`.
  Prover(const Circuit& design, int variant, std::filesystem::path file);

  /// The same pins in every clock, by induction over signals that stay equal. It takes a moment.
  [[nodiscard]] bool same_pins_by_induction() const;
  /// The same, by PDR, showing that the change stays within the flip-flops next to it.
  [[nodiscard]] bool same_pins_by_containment() const;
  /// On the traffic of lawful_bus.sv, the same bus events in the same order, a few clocks sooner or
  /// later. That says something only of a change within bl55_i2c_events.
  [[nodiscard]] bool same_bus_events(const Circuit& lawful_bus) const;

 private:
  /// For each flip-flop, whether the variant has a copy of its own. The others must stay equal.
  using Region = std::vector<bool>;
  enum class Answer : std::uint8_t { Proved, Refuted, Undecided };
  class Miter;

  [[nodiscard]] Answer solve(const Miter& miter, std::string_view engine) const;

  const Circuit& design_;
  int variant_;
  std::filesystem::path file_;
  std::vector<Literal> wanted_start_;
  std::vector<Literal> actual_start_;
};

}  // namespace bl55::mutation
