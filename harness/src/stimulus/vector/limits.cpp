#include "stimulus/vector/limits.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stimulus/vector/step_stream.hpp"

namespace bl55 {
namespace {

struct Length {
  double steps = 0;
  double tokens = 0;
  double seconds = 0;
};

class Estimate {
 public:
  explicit Estimate(const Vector& vector)
      : vector_(vector), speed_(vector.bus.speed.value_or(default_bus_speed)) {}

  void add(std::span<const Step> steps, double turns) {
    for (const Step& step : steps) {
      total_.steps += turns;
      std::visit([&](const auto& action) { add(action, turns); }, step.action);
      check(step);
    }
  }

 private:
  void add(const BusStep& bus, double turns) {
    double bits = 0;
    for (const Token& token : bus.tokens) {
      const bool condition = token.kind == Token::Kind::Start || token.kind == Token::Kind::Stop;
      bits += condition ? 1 : token.kind == Token::Kind::Bits ? token.bits : 9;
    }
    total_.tokens += turns * static_cast<double>(bus.tokens.size());
    total_.seconds += turns * bits / speed_.hertz;
  }
  void add(const WaitStep& wait, double turns) { total_.seconds += turns * to_seconds(wait.time); }
  void add(const FramesStep& frames, double turns) {
    total_.seconds += turns * static_cast<double>(frames.count) * longest_frame();
  }
  void add(const ResetStep&, double turns) { total_.seconds += turns * 1e-3; }
  void add(const TimingStep& timing, double) { speed_ = timing.speed.value_or(speed_); }
  void add(const SyncPulseStep&, double turns) { total_.seconds += turns * longest_tick(0); }
  void add(const StallStep& stall, double turns) {
    total_.seconds += turns * static_cast<double>(stall.ticks) * longest_tick(stall.device);
  }
  void add(const RepeatStep& repeat, double turns) {
    // The first turn may leave another speed for the rest.
    const Frequency first_speed = speed_;
    for_each_step(repeat.steps, [&](const Step& step) {
      if (const auto* timing = std::get_if<TimingStep>(&step.action)) add(*timing, turns);
    });
    if (speed_ == first_speed || repeat.times == 1) {
      speed_ = first_speed;
      return add(repeat.steps, turns * static_cast<double>(repeat.times));
    }
    speed_ = first_speed;
    add(repeat.steps, turns);
    add(repeat.steps, turns * static_cast<double>(repeat.times - 1));
  }
  void add(const ExpectStep&, double) {}
  void add(const SpikesStep&, double) {}

  [[nodiscard]] double longest_tick(int device) const {
    const Part& part = *vector_.devices[device].part;
    const Frequency own = (part.is_pcf() ? part.power_saving : part.oscillator).nominal;
    return 1 / std::min(own, vector_.external_clock.value_or(own)).hertz;
  }

  [[nodiscard]] double longest_frame() const {
    const Part& part = *vector_.devices.front().part;
    const auto ticks = static_cast<double>(frame_ticks(part, {.mux = 4, .frame_rate = 3}));
    const double own = ticks / part.oscillator.nominal.hertz;
    if (!vector_.external_clock) return own;
    const double hertz = vector_.external_clock->hertz;
    return part.cascadable ? ticks / hertz : std::max(own, part.external_frame_ticks[3] / hertz);
  }

  void check(const Step& step) const {
    const auto limit = [&](double amount, std::int64_t most, std::string_view unit) {
      if (amount <= static_cast<double>(most)) return;
      throw InputError(
          vector_.file, step.position,
          fmt::format("this step takes the vector over the limit of {} {}", most, unit));
    };
    limit(total_.steps, max_steps_played, "steps played");
    limit(total_.tokens, max_tokens_played, "bus tokens played");
    limit(total_.seconds / 3600, max_simulated_time.count(), "hours of simulated time");
  }

  const Vector& vector_;
  Frequency speed_;
  Length total_;
};

}  // namespace

void check_length(const Vector& vector, const std::function<void(const Step&)>& visit) {
  Estimate estimate(vector);
  for_each_top_step(vector, [&](const Step& step) {
    estimate.add(std::span(&step, 1), 1);
    if (visit) visit(step);
  });
}

}  // namespace bl55
