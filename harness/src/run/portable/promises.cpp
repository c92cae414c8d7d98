#include "run/portable/promises.hpp"

namespace bl55 {

using namespace std::chrono_literals;

BusTiming promised_timing(BusTiming asked, const Board& board, bool slow, RuleSet waived) {
  asked.void_messages = false;
  if (waived.contains(Rule::BusSpike)) asked.spikes = {};
  if (waived.contains(Rule::BusHold)) asked.hold = asked.setup = std::nullopt;
  const double share = waived.contains(Rule::BusSpeed) ? 0.25 : 1;
  for (int device = 0; device < board.size(); ++device) {
    const Part& part = board.chip(device).part();
    const double fastest = !part.is_pcf() ? 400e3 : slow ? 21e3 : 100e3;
    asked.speed = std::min(asked.speed, Frequency{fastest * share});
    asked.spikes.width = std::min(asked.spikes.width, part.promised_spike);
    if (asked.hold && !part.is_pcf()) asked.hold = std::max<Time>(*asked.hold, 100ns);
    if (asked.setup && part.is_pcf()) asked.setup = std::max<Time>(*asked.setup, 250ns);
  }
  return asked;
}

Time promised_recovery(const Board& board) {
  for (int device = 0; device < board.size(); ++device) {
    if (board.chip(device).part().is_pcf()) return 1ms;
  }
  return 100us;
}

Picture picture_for_clone(Picture picture, const Chip& chip, const CloneTraits& traits,
                          const Calibration& calibration, RuleSet waived) {
  const Part& part = chip.part();
  const Registers& registers = chip.registers();
  const bool external = registers.external_clock != 0;
  double factor = external                   ? calibration.external
                  : registers.low_power != 0 ? calibration.power_saving
                                             : calibration.oscillator;
  if (!traits.has_tick && part.is_pcf()) {
    // Such a clone has no way to take the board's clock.
    const Oscillator& own = registers.low_power != 0 ? part.power_saving : part.oscillator;
    factor *=
        to_seconds(frame_ticks(part, registers) * own.nominal.period()) / to_seconds(picture.frame);
  }
  const bool blinks = picture.blink != Picture::Blink::None;
  const bool unclocked = external && (!traits.has_external_tick || waived.contains(Rule::BuClock));
  if (factor == 0 || unclocked || waived.contains(picture.rule) ||
      (blinks && !(waived & RuleSet{Rule::PcfBlink, Rule::BuBlink}).empty())) {
    return {.frame = picture.frame};
  }
  picture.frame = scaled(picture.frame, factor);
  picture.blink_period = scaled(picture.blink_period, factor);
  return picture;
}

Time longest_frame(const Board& board, int device, const Calibration& calibration) {
  const Chip& chip = board.chip(device);
  if (!chip.part().is_pcf()) {
    const Time internal = board.nominal_frame(device, {.frame_rate = 3});
    const bool selectable = chip.part().has_clock_select() && board.external_clock();
    const Time external =
        board.nominal_frame(device, {.frame_rate = 3, .external_clock = selectable});
    return 2 * std::max(scaled(internal, calibration.oscillator),
                        scaled(external, calibration.external));
  }
  // The oscillator may slow down while the clone is in a frame of full length.
  const Time normal = board.nominal_frame(device, {});
  const Time slowed = 6 * board.nominal_frame(device, {.low_power = chip.registers().low_power});
  return chip.registers().low_power != 0 ? slowed : 2 * normal;
}

Tolerance tolerance_for(const Chip& chip, const CloneTraits& traits, RuleSet waived) {
  // Given its ticks, a PCF clone has no oscillator to be off: the rule counts them.
  if (chip.part().is_pcf() && traits.has_tick) {
    return {.frame = 0.9 / static_cast<double>(frame_ticks(chip.part(), chip.registers())),
            .waived = waived};
  }
  return {.waived = waived};
}

}  // namespace bl55
