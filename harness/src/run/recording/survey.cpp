#include "run/recording/survey.hpp"

#include "bl55/model/chip.hpp"
#include "stimulus/import/capture.hpp"
#include "stimulus/import/wire_decoder.hpp"

namespace bl55::recording {
namespace {

using capture::Symbol;

// About four frames are measured, from rows this far apart or more.
constexpr double window = 60e-3;
constexpr double row_spacing = 2e-6;
constexpr std::size_t intervals_kept = 1000;

class Surveyor : public capture::SampleSink {
 public:
  struct SeenEnough {};

  Surveyor(const CheckOptions& options, const capture::Recording& file)
      : options_(options),
        file_(file),
        finder_(options, file),
        chip_({.part = options.part}),
        decoder_(capture::WireDecoder::Filter::None,
                 [this](const Symbol& symbol) { on_symbol(symbol); }),
        knows_address_(options.sa0 || !options.part->cascadable) {
    survey_.sa0 = options.sa0.value_or(false);
  }

  [[nodiscard]] bool may_want(const capture::Channel& channel) const override {
    return finder_.may_want(channel);
  }

  std::vector<capture::Channel> choose(std::vector<capture::Channel> offered,
                                       const capture::TimeBase& base) override {
    const auto unit = options_.sample_rate ? 1 / options_.sample_rate->hertz : base.unit;
    if (!unit) file_.fail(0, "it has no unit of time; give --sample-rate");
    survey_.unit = *unit;
    survey_.probes = probes_ = finder_.find(offered, base);
    from_instrument_ = base.shape == capture::TimeBase::Shape::Samples &&
                       std::ranges::any_of(probes_.channels, &capture::Channel::is_voltage);
    has_frames_ = probes_.voltages.empty() || probes_.voltages.front().pin >= max_coms;
    swings_.resize(probes_.voltages.size());
    return probes_.channels;
  }

  void sample(double file_time, std::span<const float> values, std::int64_t line) override {
    const double time = file_time * survey_.unit;
    if (last_time_ > time) file_.fail(line, "the time goes back here");
    if (last_time_ && from_instrument_ && intervals_.size() < intervals_kept)
      intervals_.push_back(time - *last_time_);
    last_time_ = time;
    const BusLines wire{probes_.scl->read(values), probes_.sda->read(values)};
    if (!knows_address_) decoder_.change(time, wire);
    if (!has_frames_) {
      chip_.set_lines(wire);
      add_row(time, values);
    }
    if (has_frames_ && knows_address_ && (!from_instrument_ || intervals_.size() == intervals_kept))
      throw SeenEnough{};
  }

  void gap(std::int64_t /*line*/) override { decoder_.finish(); }

  Survey finish() {
    if (!last_time_) file_.fail(0, "it holds no samples");
    const double usual = capture::median(intervals_);
    const auto is_usual = [&](double interval) { return std::abs(interval - usual) <= usual / 2; };
    if (10 * std::ranges::count_if(intervals_, is_usual) >= 9 * std::ssize(intervals_))
      survey_.interval = usual;
    if (probes_.voltages.empty()) return std::move(survey_);
    QualityInputs inputs{.part = options_.part,
                         .pins = probes_.voltages,
                         .interval = survey_.interval,
                         .from_instrument = from_instrument_,
                         .vlcd = options_.vlcd,
                         .upper_rail = 30.0 / (30 + least_evr_.value_or(0))};
    if (!inputs.vlcd && probes_.level.kind == clone::Level::Kind::Volts)
      inputs.vlcd = probes_.level.volts;
    Quality quality = measure_quality(rows_, inputs);
    // Noise shows an instrument, even if its samples are not evenly spaced.
    if (survey_.interval == 0 && !intervals_.empty() && quality.noise > 0.001 * quality.drive) {
      inputs.interval = survey_.interval = std::ranges::max(intervals_);
      quality = measure_quality(rows_, inputs);
    }
    survey_.quality = quality;
    return std::move(survey_);
  }

 private:
  /// A COM pin's farthest voltage since it last turned round.
  struct Swing {
    std::optional<float> extreme{};
    bool rising = true;
  };

  void on_symbol(const Symbol& symbol) {
    const bool is_address = std::exchange(after_start_, symbol.kind == Symbol::Kind::Start) &&
                            symbol.kind == Symbol::Kind::Byte;
    if (!is_address || symbol.ack != capture::Ack::Given ||
        symbol.value >> 2 != options_.part->address >> 1)
      return;
    survey_.sa0 = (symbol.value & 2) != 0;
    knows_address_ = true;
  }

  void add_row(double time, std::span<const float> values) {
    const auto is_voltage = [&](const Probes::VoltagePin& pin) {
      return std::isfinite(values[pin.slot]);
    };
    if (rows_.empty() && std::ranges::none_of(probes_.voltages, is_voltage)) return;
    if (rows_.empty() || time - rows_.back().time >= row_spacing) {
      rows_.push_back(
          {time, rows_.empty() ? std::vector<float>(swings_.size()) : rows_.back().volts});
    }
    for (std::size_t at = 0; at < swings_.size(); ++at) {
      const Probes::VoltagePin& pin = probes_.voltages[at];
      if (!is_voltage(pin)) continue;
      rows_.back().volts[at] = values[pin.slot];
      if (pin.pin < max_coms) follow(swings_[at], time, values[pin.slot]);
    }
    has_frames_ = turns_.size() >= 4 && time - turns_.front() >= window;
    while (!has_frames_ && !turns_.empty() && time - turns_.front() > window) turns_.pop_front();
    if (turns_.empty()) least_evr_.reset();
    // Rest before the first frames would outweigh them.
    const double from = turns_.empty() ? time - window / 4 : turns_.front();
    while (rows_.size() > 2 && rows_[1].time <= from) rows_.pop_front();
    rows_.front().time = std::clamp(from, rows_.front().time, rows_.back().time);
    if (has_frames_) rows_.back().time = std::min(rows_.back().time, turns_.front() + window);
  }

  void follow(Swing& swing, double time, float volts) {
    constexpr double same_turn = 300e-6;
    const double least_turn = options_.vlcd ? *options_.vlcd / 4 : Quality::least_swing;
    const float back = (swing.extreme.value_or(volts) - volts) * (swing.rising ? 1.0F : -1.0F);
    if (back > least_turn) {
      swing.rising = !swing.rising;
      if (turns_.empty() || time - turns_.back() > same_turn) turns_.push_back(time);
      least_evr_ = std::min<int>(least_evr_.value_or(31), chip_.registers().evr);
    }
    if (back <= 0 || back > least_turn) swing.extreme = volts;
  }

  const CheckOptions& options_;
  const capture::Recording& file_;
  ProbeFinder finder_;
  Survey survey_;
  Probes probes_;
  Chip chip_;  ///< For BL55080's `evr`.
  capture::WireDecoder decoder_;
  std::deque<VoltageRow> rows_;
  std::vector<Swing> swings_;
  std::deque<double> turns_;  ///< When COM pins turned round.
  std::vector<double> intervals_;
  std::optional<double> last_time_;
  std::optional<int> least_evr_;
  bool knows_address_;
  bool after_start_ = false;
  bool from_instrument_ = false;
  bool has_frames_ = false;
};

}  // namespace

Survey survey(const std::filesystem::path& path, const CheckOptions& options) {
  // The second reading gives the reader's warnings.
  capture::Recording file(options.file, {});
  Surveyor surveyor(options, file);
  try {
    capture::read_signals(path, file, surveyor);
  } catch (const Surveyor::SeenEnough&) {
    return surveyor.finish();
  }
  return surveyor.finish();
}

}  // namespace bl55::recording
