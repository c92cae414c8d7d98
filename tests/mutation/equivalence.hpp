#pragma once

#include "abc.hpp"
#include "miter.hpp"

namespace bl55::mutation {

/// Proofs, for all time, that a variant behaves as variant 0 does. False means only "not proved".
class Prover {
 public:
  /// ABC's problems go through `file`.
  Prover(const Circuit& design, int variant, std::filesystem::path file);

  /// The same pins in every clock, for any inputs. It takes a moment, and proves the easy cases.
  [[nodiscard]] bool same_pins_by_induction() const;
  /// The same claim, with all the means there are.
  [[nodiscard]] bool same_pins() const;
  /// The same pins in lawful_world.sv, but that COM and SEG may lag by Miter::most_lag.
  [[nodiscard]] bool same_pins_when_lawful(const Circuit& world) const;
  /// The same bus events in the same order in that world, a few clocks sooner or later. That says
  /// something only of a change within bl55_i2c_events.
  [[nodiscard]] bool same_bus_events(const Circuit& world, const Circuit& same_events) const;

 private:
  /// Shows that the change stays within a few registers, which it learns from counterexamples.
  [[nodiscard]] bool by_containment(Miter::Original original, const Circuit* world) const;
  /// Follows the change to every pin that it can reach.
  [[nodiscard]] Answer::Kind by_following(const Circuit* world) const;

  Variant wanted_;
  Variant actual_;
  Abc abc_;
};

}  // namespace bl55::mutation
