#pragma once

#include <cstdint>

#include "circuit.hpp"

namespace bl55::mutation {

/// One variant of a design, as it comes out of 16 clocks of reset with the bus and SYNC high and no
/// ticks, whatever its state was before.
struct Variant {
  Variant(const Circuit& design, int number);

  Circuit circuit;
  /// For each flip-flop: `low`, `high`, or anything else where the reset leaves it open.
  std::vector<Literal> start;
};

/// A mark for each flip-flop of the design.
using Region = std::vector<bool>;

/// The original and a mutant side by side. Its outputs are alarms: one for each pin, and one for
/// each register that the two share, as they may only while they agree on it.
class Miter {
 public:
  /// How many clocks a COM or SEG pin may lag in a lawful world. Our pins have that many to spare
  /// within the latency.
  static constexpr int most_lag = 3;

  /// With `Free`, the original's flip-flops hold anything in every clock, which spares the solver
  /// the counters. Only the mutant's difference from them is followed.
  enum class Original : bool { Real, Free };

  struct Plan {
    Region own;  ///< Where the mutant may differ. It must cover `first_differences`.
    Original original = Original::Real;
    /// lawful_world.sv. Without it every input is free in every clock, except that the straps keep
    /// their values and SDA is low in the clock after the chip has pulled it.
    const Circuit* world = nullptr;
    /// False leaves the chip's pulls off that world's wires, and so the chip out of a proof about
    /// its inputs. The master's SDA can make the same moves.
    bool hears_chip = true;
  };

  Miter(const Variant& wanted, const Variant& actual, const Plan& plan);

  /// The flip-flops that may differ as the reset ends.
  [[nodiscard]] static Region first_differences(const Variant& wanted, const Variant& actual);
  /// Those, and all that the mutation can come to change.
  [[nodiscard]] static Region reach(const Variant& wanted, const Variant& actual);
  /// The register that an alarm is about, or nothing if it is about a pin.
  [[nodiscard]] static std::string_view register_of(std::string_view alarm);

  /// Replaces the alarms by that of same_events.sv.
  void compare_events(const Circuit& same_events);

  /// Signals that may well stay low: that a register differs while some flag has some value, and
  /// that two flags have some pair of values.
  [[nodiscard]] std::vector<Literal> guesses();
  /// Tells the solver of signals that are proved to stay low.
  void assume_low(std::span<const Literal> proved);

  [[nodiscard]] const Circuit& circuit() const { return circuit_; }
  /// The alarms as they may be some clocks on. A solver then needs no invariant for what settles
  /// within that time, such as a bit on its way from the RAM.
  [[nodiscard]] Circuit looking_ahead(int clocks) const;

 private:
  Literal input(const std::string& name);
  /// A new latch's number, and its value, which begins as `start`.
  std::pair<size_t, Literal> add_flip_flop(Literal start);
  void connect_world(const Plan& plan, const Circuit::Outputs& chip);
  void compare_pins(bool may_lag);
  void add_alarm(const std::string& name, Literal alarm);

  Circuit circuit_;
  Literal started_;
  std::map<std::string, Literal> inputs_{{"rst_ni", high}};
  Circuit::Outputs wanted_;
  Circuit::Outputs actual_;
  std::map<std::string, Literal> differences_;                 ///< By register.
  std::map<std::string, std::vector<Literal>> own_originals_;  ///< By register.
};

}  // namespace bl55::mutation
