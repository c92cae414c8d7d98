#pragma once

#include "bl55/lockstep/lockstep.hpp"

namespace bl55 {

// What follows from a vector and a setup, before anything runs.

/// Real if either of them, or the clone, needs it.
[[nodiscard]] Pacing pacing_of(const Vector& vector, const Setup& setup);
[[nodiscard]] Pacing pacing_of(const Setup& setup);

/// Ideal pads let through no spike and no early change of SDA.
inline constexpr RuleSet left_to_ideal_pads{Rule::BusSpike, Rule::BusHold};

[[nodiscard]] RuleSet waived_rules(const CloneTraits& traits);
[[nodiscard]] RuleSet waived_rules(const Setup& setup);

/// Whether BL55080's `evr` scales the clone's pins.
[[nodiscard]] bool shows_evr(const CloneTraits& traits);

/// The part's rules that the clone's ports, pads or `supports` leave no way to show, and why.
[[nodiscard]] std::map<Rule, std::string> out_of_sight(const CloneTraits& traits);

/// What flip-flops hold at each power-on of a run.
struct PowerUp {
  static constexpr std::uint32_t zeros = 0;
  static constexpr std::uint32_t ones = 1;

  std::uint32_t seed = 2;  ///< Any but those two gives random bits.

  [[nodiscard]] InstanceOptions options(const Device& device, int index, int power_ons) const;
};

/// All zeros for one name in eight, and all ones for another.
[[nodiscard]] PowerUp power_up_of(std::string_view name, std::uint64_t seed);
[[nodiscard]] PowerUp power_up_of(const Vector& vector, const Setup& setup);

}  // namespace bl55
