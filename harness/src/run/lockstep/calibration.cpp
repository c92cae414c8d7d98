// Measures a clone's clocks, by letting the judge find them in short runs.
#include <fmt/core.h>

#include "bl55/vector/reader.hpp"
#include "run/lockstep/within_supports.hpp"
#include "run/rig/conditions.hpp"

namespace bl55 {
namespace {

class CalibrationMonitor : public Monitor {
 public:
  explicit CalibrationMonitor(Calibration& calibration) : calibration_(calibration) {}
  [[nodiscard]] bool needs_every_stride() const override { return false; }
  [[nodiscard]] bool uses_instances() const override { return false; }
  void on_calibrated(int /*device*/, const Calibration& found) override { calibration_ = found; }

 private:
  Calibration& calibration_;
};

// The commands that make up for a waiver of the power-on state.
std::vector<const char*> in_place_of_reset(const CloneTraits& traits) {
  const Part& part = *traits.part;
  if (!waived_rules(traits).contains(part.is_pcf() ? Rule::PcfReset : Rule::BuReset)) return {};
  if (part.commands == CommandSet::Bl55080) return {"40", "78"};
  if (!part.is_pcf()) return {"68", "70", "7C"};
  // The first command may do nothing but wake the chip.
  return {"70", part.has_sleep ? "68" : "70", "70", "60"};
}

// A transfer each, so that a fault in chains of commands does not pass for a wrong clock.
void measure(Setup& setup, std::initializer_list<const char*> transfers, const char* header = "") {
  const CloneTraits& traits = setup.clone->traits();
  std::string yaml =
      fmt::format("chip: {}\nwaits: until-judged\n{}steps:\n", traits.part->name, header);
  std::vector<const char*> all = in_place_of_reset(traits);
  all.insert(all.end(), transfers);
  for (const char* bytes : all) yaml += fmt::format("  - write: {}\n", bytes);
  const Vector vector = within_supports(parse_vector(yaml + "  - frames: 150\n"), traits);
  const Calibration before = setup.calibration;
  // A clone that is dead in some power-up states gets a second.
  for (const InitialState state : {InitialState::Zeros, InitialState::Ones}) {
    Setup tried = setup;
    tried.initial_state = state;
    CalibrationMonitor monitor(setup.calibration);
    const Outcome outcome = run_vector(vector, tried, std::array<Monitor*, 1>{&monitor});
    if (!outcome.finding || setup.calibration != before) return;
  }
}

}  // namespace

Setup calibrated(Setup setup) {
  const CloneTraits& traits = setup.clone->traits();
  const Part& part = *traits.part;
  const bool rate_waived =
      waived_rules(traits).contains(part.is_pcf() ? Rule::PcfFrame : Rule::BuFrame);
  Calibration& calibration = setup.calibration = {};
  // A rate outside the datasheet's range is held to the nominal one, so that the vectors fail on
  // it.
  const auto find = [&](double Calibration::*clock, std::initializer_list<const char*> transfers,
                        const char* header = "") {
    calibration.*clock = 0;
    measure(setup, transfers, header);
    if (calibration.*clock == 0) calibration.*clock = 1;
  };
  if (part.commands == CommandSet::Bl55080) {
    find(&Calibration::oscillator, {"E2", "71"});
  } else if (!part.is_pcf()) {
    find(&Calibration::oscillator, {"A2", "48"});
    if (traits.takes_external_ticks()) {
      find(&Calibration::external, {"E9", "A2", "48"}, "external_clock: 40.96kHz\n");
    }
  } else if (!traits.takes_ticks() || rate_waived) {
    find(&Calibration::oscillator, {"48"});
    find(&Calibration::power_saving, {"58"});
  }
  if (registers_of(part).contains(Register::Blink) &&
      (pacing_of(setup) == Pacing::Real || rate_waived)) {
    calibration.blink = 0;
    measure(setup, {"48", "00 FF", part.is_pcf() ? "71" : "73"});
    if (calibration.blink == 0.0) calibration.blink.reset();
  }
  return setup;
}

Setup portable_setup(std::shared_ptr<const Clone> clone) {
  return calibrated({.clone = std::move(clone), .comparison = Comparison::Portable});
}

}  // namespace bl55
