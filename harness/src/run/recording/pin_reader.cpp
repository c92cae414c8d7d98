#include "run/recording/pin_reader.hpp"

#include <cstring>

namespace bl55::recording {
namespace {

Time time_of(double seconds) {
  return std::chrono::round<Time>(std::chrono::duration<double>(seconds));
}

/// For codes and switches.
class DigitalPins : public PinReader {
 public:
  DigitalPins(const Probes& probes, Sink sink) : probes_(probes), sink_(std::move(sink)) {}

  void take(Time time, Probes::Values values) override {
    const Probes::Values own = values.subspan(probes_.first_pin_slot);
    if (last_ && (own.empty() || std::memcmp(own.data(), last_->data(), own.size_bytes()) == 0))
      return;
    last_.emplace(own.begin(), own.end());
    sink_(time, probes_.decode(values));
  }

 private:
  const Probes& probes_;
  Sink sink_;
  std::optional<std::vector<float>> last_;
};

/// For PWM.
class AveragedPins : public PinReader {
 public:
  AveragedPins(const Probes& probes, Sink sink)
      : probes_(probes), observed_(probes.observed()), sink_(std::move(sink)) {}

  void take(Time time, Probes::Values values) override {
    const std::int64_t window = std::max<std::int64_t>(probes_.level.window.count(), 1);
    const auto [high, unknown] = probes_.high_and_unknown(values);
    // After two windows with no change, all later ones are the same.
    for (int closed = 0; averager_ && averager_->window_end() <= time.count(); ++closed) {
      if (closed == 2) {
        averager_ = pins::Averager(time.count() - (time.count() - averager_->window_end()) % window,
                                   window, averager_->bits());
        break;
      }
      close_window(*averager_);
    }
    if (!averager_) averager_.emplace(time.count(), window, high);
    if (high != averager_->bits()) averager_->set(time.count(), high);
    unknown_in_window_ |= unknown_ = unknown;
  }

 private:
  void close_window(pins::Averager& averager) {
    const Time end(averager.window_end());
    averager.close(observed_, outputs_);
    Voltages means = Voltages::all(Voltages::unobserved);
    pins::for_each_pin(observed_, [&](int pin) {
      means.pins[pin] =
          (unknown_in_window_ >> pin & 1) != 0 ? Voltages::undefined : outputs_.voltages[pin];
    });
    unknown_in_window_ = unknown_;
    sink_(end, means);
  }

  const Probes& probes_;
  pins::Bits observed_;
  Sink sink_;
  std::optional<pins::Averager> averager_;
  abi::Outputs outputs_{};
  pins::Bits unknown_ = 0;
  pins::Bits unknown_in_window_ = 0;
};

/// For voltages. Each pin's level is its mean over a short block. An edge starts a new block once
/// the pin has settled, and until that ends the old level stands. So every edge comes out square,
/// late by the same time, and neither the load nor the probe changes a pixel's RMS voltage.
class SettledPins : public PinReader {
 public:
  SettledPins(const Probes& probes, const Quality& quality, Sink sink)
      : quality_(quality),
        threshold_(quality.edge_threshold()),
        settling_(time_of(quality.settling_time())),
        sink_(std::move(sink)) {
    for (const Probes::VoltagePin& probe : probes.voltages) {
      pins_.push_back({probe});
      levels_.pins[probe.pin] = Voltages::undefined;
    }
  }

  void take(Time time, Probes::Values values) override {
    while (next_end_ <= time) end_blocks(time);
    next_end_ = Time::max();
    for (Pin& pin : pins_) {
      add_up_to(pin, time);
      pin.value = values[pin.probe.slot];
      if (!pin.follows_edge && !(std::abs(pin.value - pin.level) <= threshold_)) {
        pin.follows_edge = true;
        start_block(pin, time + settling_);
      } else if (pin.end == Time::max()) {
        start_block(pin, time);
      }
      next_end_ = std::min(next_end_, pin.end);
    }
    last_time_ = time;
  }

 private:
  struct Pin {
    Probes::VoltagePin probe;
    double value = 0;  ///< Since the last sample.
    double level = capture::unknown_value;
    double sum = 0;  ///< Over the block, up to `summed`.
    Time summed{};
    Time end = Time::max();
    bool follows_edge = false;
  };

  void start_block(Pin& pin, Time start) const {
    pin.sum = 0;
    pin.summed = start;
    pin.end = start + block_;
  }

  static void add_up_to(Pin& pin, Time time) {
    if (time <= pin.summed || pin.end == Time::max()) return;
    pin.sum += pin.value * static_cast<double>((time - pin.summed).count());
    pin.summed = time;
  }

  void end_blocks(Time next_sample) {
    // A change too small to matter would only cost the judge time.
    constexpr int least_change = Voltages::full / 4096;
    const Time now = std::exchange(next_end_, Time::max());
    const Voltages before = levels_;
    for (Pin& pin : pins_) {
      if (pin.end == now) {
        add_up_to(pin, now);
        pin.level = pin.sum / static_cast<double>(block_.count());
        pin.follows_edge = false;
        const Voltages::Value level =
            std::isnan(pin.level) ? Voltages::undefined
            : std::isinf(pin.level)
                ? Voltages::floating
                : Voltages::of((pin.level - quality_.lower_rail) / quality_.drive);
        Voltages::Value& shown = levels_.pins[pin.probe.pin];
        if (!Voltages::is_voltage(level) || std::abs(level - shown) >= least_change) shown = level;
        // Once a whole block has had one value, the pin can wait for its next.
        const bool rests = now - block_ >= last_time_ && now + block_ < next_sample;
        start_block(pin, now);
        if (rests) pin.end = Time::max();
      }
      next_end_ = std::min(next_end_, pin.end);
    }
    if (levels_ != before) sink_(now, levels_);
  }

  const Quality& quality_;
  double threshold_;
  Time settling_;
  Time block_ = time_of(Quality::averaging);
  Sink sink_;
  std::vector<Pin> pins_;
  Voltages levels_ = Voltages::all(Voltages::unobserved);
  Time last_time_{};
  Time next_end_ = Time::max();
};

/// For a recording that is too poor to judge.
class NoPins : public PinReader {
  void take(Time /*time*/, Probes::Values /*values*/) override {}
};

}  // namespace

std::unique_ptr<PinReader> make_pin_reader(const Survey& survey, PinReader::Sink sink) {
  const Probes& probes = survey.probes;
  if (survey.quality && survey.quality->flaw != Quality::Flaw::None)
    return std::make_unique<NoPins>();
  if (survey.quality)
    return std::make_unique<SettledPins>(probes, *survey.quality, std::move(sink));
  if (probes.level.kind == clone::Level::Kind::Average)
    return std::make_unique<AveragedPins>(probes, std::move(sink));
  return std::make_unique<DigitalPins>(probes, std::move(sink));
}

}  // namespace bl55::recording
