#include <algorithm>

#include "bl55/lockstep/lockstep.hpp"
#include "bl55/vector/reader.hpp"
#include "run/portable/window.hpp"

namespace bl55 {
namespace {

using namespace std::chrono_literals;

class FrameTimer : public Monitor {
 public:
  void on_outputs(int /*device*/, Time time, std::int64_t /*clock*/, const Pins& pins,
                  std::uint32_t /*pulls*/) override {
    // Pins that move in several clocks can look like more than one start.
    const bool apart = starts_.empty() || time > starts_.back() + 2ms;
    if (apart && starts_frame(pins_, pins, 4)) starts_.push_back(time);
    pins_ = pins;
  }

  /// The mean of the last four.
  [[nodiscard]] std::optional<Time> frame() const {
    if (starts_.size() < 6) return std::nullopt;
    return (starts_.back() - starts_.end()[-5]) / 4;
  }

 private:
  Pins pins_{};
  std::vector<Time> starts_;
};

// The clone's frame over the nominal one after these commands, or 1 if it shows no frames.
double measure(Setup setup, const std::string& commands, const std::string& header, Time nominal) {
  const Part& part = *setup.clone->traits().part;
  setup.calibration = {0, 0, 0};
  // The first transfer lets a chip that powered up drowsy fall asleep, and the second wakes it.
  std::string steps = part.has_sleep ? "  - write: 60\n  - write: 60\n" : "";
  // A transfer each, so that a fault in chains of commands does not pass for a wrong frame rate.
  for (size_t at = 0; at < commands.size(); at += 3)
    steps += "  - write: " + commands.substr(at, 2) + "\n";
  const Vector vector = parse_vector("chip: " + std::string(part.name) + "\n" + header +
                                     "steps:\n" + steps + "  - wait: 250ms\n");
  FrameTimer timer;
  const std::array<Monitor*, 1> monitors{&timer};
  std::ignore = run_vector(vector, setup, monitors);
  return to_seconds(timer.frame().value_or(nominal)) / to_seconds(nominal);
}

// A rate outside the datasheet's range is held to the nominal one, so that the vectors fail on it.
double within(const Oscillator& range, double factor) {
  const double hertz = range.nominal.hertz / factor;
  constexpr double rounding = 1.002;
  return hertz * rounding >= range.slowest.hertz && hertz <= range.fastest.hertz * rounding ? factor
                                                                                            : 1;
}

}  // namespace

Setup portable_setup(std::shared_ptr<const Clone> clone) {
  Setup setup{.clone = std::move(clone), .comparison = Comparison::Portable};
  const CloneTraits& traits = setup.clone->traits();
  const Part& part = *traits.part;
  const auto internal = [&](const Oscillator& oscillator, const char* commands,
                            Registers registers) {
    const Time nominal = frame_ticks(part, registers) * oscillator.nominal.period();
    return within(oscillator, measure(setup, commands, "", nominal));
  };
  Calibration calibration;
  if (part.is_pcf()) {
    if (traits.has_tick) return setup;
    calibration.oscillator = internal(part.oscillator, "48", {});
    calibration.power_saving = internal(part.power_saving, "58", {.low_power = 1});
  } else if (part.commands == CommandSet::Bl55080) {
    calibration.oscillator = internal(part.oscillator, "E2 71", {});
  } else {
    calibration.oscillator = internal(part.oscillator, "A2 48", {});
    if (traits.has_external_tick) {
      calibration.external = measure(setup, "E9 A2 48", "external_clock: 40.96kHz\n", 12500us);
    }
  }
  setup.calibration = calibration;
  return setup;
}

}  // namespace bl55
