#include "run/rig/conditions.hpp"

#include "base/support/fingerprint.hpp"

namespace bl55 {

Pacing pacing_of(const Setup& setup) {
  return setup.clone && !setup.clone->traits().allows_fast_pacing() ? Pacing::Real : setup.pacing;
}

Pacing pacing_of(const Vector& vector, const Setup& setup) {
  return needs_real_pacing(vector) ? Pacing::Real : pacing_of(setup);
}

RuleSet waived_rules(const CloneTraits& traits) {
  RuleSet waived;
  for (const auto& [rule, reason] : traits.waivers) waived.insert(rule);
  return waived;
}

RuleSet waived_rules(const Setup& setup) {
  return setup.clone ? waived_rules(setup.clone->traits()) : RuleSet{};
}

bool shows_evr(const CloneTraits& traits) {
  return traits.analog_pins && registers_of(*traits.part).contains(Register::Evr);
}

std::map<Rule, std::string> out_of_sight(const CloneTraits& traits) {
  using enum Register;
  std::map<Rule, std::string> reasons;
  const auto unless = [&](bool shown, RuleSet rules, const char* reason) {
    for (const Rule rule : shown ? RuleSet{} : rules& rules_of(*traits.part))
      reasons[rule] = reason;
  };
  const auto has = [&](Register which, int lowest, int highest) {
    for (int value = lowest; value <= highest; ++value) {
      if (traits.supported.has(which, value)) return true;
    }
    return false;
  };
  unless(traits.probed_registers.contains(Evr) || shows_evr(traits), {Rule::BuEvr},
         "evr does not show in the levels, and the clone has no probe for it");
  unless(traits.pulls_sync, {Rule::PcfSync}, "the clone has no sync_pull_o");
  unless(traits.takes_external_ticks(), {Rule::BuClock},
         "the clone has no ext_tick_i or ext_clk_i");
  unless(!traits.ideal_pads, left_to_ideal_pads, "left to the pads");
  const char* const lacking = "outside what the clone supports";
  unless(has(Mux, 1, 2) && (has(InputBank, 1, 1) || has(OutputBank, 1, 1)), {Rule::PcfBank},
         lacking);
  unless(has(LowPower, 0, 0), {Rule::BusSpeed}, "it always saves power, so the bus kept to 21 kHz");
  unless(has(Mux, 1, 3), {Rule::PcfSpareCom}, lacking);
  unless(has(Blink, 1, 5), {Rule::PcfBlink, Rule::BuBlink}, lacking);
  unless(has(Sleep, 1, 1), {Rule::PcfSleep}, lacking);
  unless(has(ExternalClock, 1, 1), {Rule::BuClock}, lacking);
  unless(has(Evr, 1, 31), {Rule::BuEvr}, lacking);
  unless(has(PointerMsb, 1, 1),
         {Rule::BuPointerMsb, Rule::BuRegisterSelect, Rule::BuRegisters, Rule::BuPointerRange},
         lacking);
  unless(has(Display, 0, 0), {Rule::PcfOff, Rule::DriveOff}, lacking);
  return reasons;
}

InstanceOptions PowerUp::options(const Device& device, int index, int power_ons) const {
  const InitialState state = seed == zeros  ? InitialState::Zeros
                             : seed == ones ? InitialState::Ones
                                            : InitialState::Random;
  return {device, state, seed + 0x9E3779B9U * (index + max_devices * power_ons)};
}

PowerUp power_up_of(std::string_view name, std::uint64_t seed) {
  std::uint64_t hash = seed;
  add_to_fingerprint(hash, name);
  const auto bits = static_cast<std::uint32_t>(hash >> 24 ^ hash >> 45);
  return {bits % 8 <= PowerUp::ones ? bits % 8 : bits};
}

PowerUp power_up_of(const Vector& vector, const Setup& setup) {
  if (setup.initial_state == InitialState::Zeros) return {PowerUp::zeros};
  if (setup.initial_state == InitialState::Ones) return {PowerUp::ones};
  return vector.power_up ? PowerUp{*vector.power_up} : power_up_of(vector.name, 1);
}

}  // namespace bl55
