#include "run/recording/check.hpp"

#include <fstream>

#include "base/support/files.hpp"
#include "run/recording/pin_reader.hpp"
#include "run/recording/wire_pull.hpp"
#include "run/rig/conditions.hpp"
#include "stimulus/import/capture.hpp"
#include "stimulus/import/wire_decoder.hpp"

namespace bl55::recording {
namespace {

using namespace std::chrono_literals;

bool shows_sync(const Survey& survey) {
  return survey.probes.sync_driver ||
         (survey.probes.sync && !survey.probes.scope && survey.interval <= 1.001e-6);
}

JudgeOptions judge_options(const CheckOptions& options, const CheckResult& result) {
  const Survey& survey = result.survey;
  const Part& part = *options.part;
  const bool is_analog = survey.quality || survey.probes.level.kind == clone::Level::Kind::Average;
  JudgedChip chip{.device = result.device,
                  .takes_ticks = options.external_clock.has_value(),
                  .shows_sync = part.cascadable && shows_sync(survey),
                  .shows_evr = is_analog && registers_of(part).contains(Register::Evr)};
  JudgeOptions judged{
      .external_clock = options.external_clock, .sees_conditions = true, .counts_ticks = false};
  if (survey.quality) judged.voltage_tolerance = survey.quality->tolerance;
  if (options.clone) {
    chip.supported = options.clone->traits.supported;
    chip.dead_time = options.clone->traits.dead_time;
    judged.waived = waived_rules(options.clone->traits);
  }
  judged.chips = {chip};
  return judged;
}

std::map<Rule, std::string> unseen_rules(const CheckOptions& options, const Survey& survey) {
  std::map<Rule, std::string> reasons;
  for (const Rule rule : {Rule::BusSpike, Rule::BusHold})
    reasons[rule] = "a wire does not tell the master's edges from the chip's";
  if (!survey.probes.sda_driver)
    reasons[Rule::BusOpenDrain] = "a wire does not show how it is driven";
  if (survey.quality)
    reasons[Rule::DriveDefined] = "a voltage does not show a short or a floating pin";
  if (!options.vlcd && survey.probes.level.kind != clone::Level::Kind::Volts &&
      survey.probes.level.kind != clone::Level::Kind::Average) {
    reasons[Rule::BuEvr] = survey.quality ? "it needs --vlcd" : "evr does not show in the levels";
  }
  return reasons;
}

/// Counts the samples between a line's edges. A pulse of one sample could as well have been missed.
class PulseWatch {
 public:
  /// Whether the line has just ended such a pulse.
  bool take(bool level) {
    ++samples_;
    if (level == std::exchange(level_, level)) return false;
    return std::exchange(samples_, 0) == 1;
  }

 private:
  bool level_ = true;
  std::int64_t samples_ = 2;
};

class Feed : public capture::SampleSink, Judge::Observer {
 public:
  Feed(const CheckOptions& options, const capture::Recording& file, CheckResult& result,
       CheckWatcher& watcher)
      : options_(options),
        file_(file),
        finder_(options, file),
        result_(result),
        survey_(result.survey),
        watcher_(watcher),
        judge_(judge_options(options, result), this) {}

  [[nodiscard]] bool may_want(const capture::Channel& channel) const override {
    return finder_.may_want(channel);
  }

  std::vector<capture::Channel> choose(std::vector<capture::Channel> offered,
                                       const capture::TimeBase& base) override {
    probes_ = finder_.find(offered, base);
    if (probes_.channels.size() != survey_.probes.channels.size())
      file_.fail(0, "it changed while it was being read");
    return probes_.channels;
  }

  void gap(std::int64_t /*line*/) override { after_gap_ = true; }

  void sample(double file_time, std::span<const float> values, std::int64_t line) override {
    const double seconds = file_time * survey_.unit;
    if (!pins_) result_.start = seconds;
    if (!(seconds - result_.start < capture::WireDecoder::longest_span))
      file_.fail(line, "the recording is over the limit of 90 days");
    const auto time =
        std::chrono::round<Time>(std::chrono::duration<double>(seconds - result_.start));
    const Time step = time - std::exchange(result_.length, time);
    if (step < Time{}) file_.fail(line, "the time goes back here");
    after_gap_ |= survey_.interval > 0 && to_seconds(step) > std::max(4 * survey_.interval, 1e-6);

    const bool was_in_reset =
        std::exchange(in_reset_, probes_.reset_n && !probes_.reset_n->read(values));
    const bool powers_up = !in_reset_ && (was_in_reset || (!pins_ && options_.from_power_on));
    if (!pins_ || after_gap_ || in_reset_ != was_in_reset) restart(time, powers_up && !after_gap_);
    const BusLines wire{probes_.scl->read(values), probes_.sda->read(values)};
    if (in_reset_) return;
    pins_->take(time, values);
    if (survey_.interval > 0) watch_pulses(time, wire);
    // What looks like an S in the first sample may be any bit.
    on_idle_bus_ |= wire == BusLines{};
    take_lines(time, on_idle_bus_ ? wire : BusLines{}, values);
  }

  void finish() {
    judge_.reach(result_.length);
    judge_.finish();
    follow_picture();
    end_picture(result_.length);
    result_.ends_unjudged = judge_.needs().glass;
    result_.out_of_sight = unseen_rules(options_, survey_);
    if (result_.bus_lost) {
      result_.judged = {};
      return;
    }
    result_.findings.assign(judge_.findings().begin(), judge_.findings().end());
    result_.totals = judge_.totals();
    for (const Rule rule : rules_of(*options_.part)) {
      const bool is_seen =
          !result_.out_of_sight.contains(rule) && (rule != Rule::PcfSpareCom || saw_spare_com_);
      if (is_seen && judge_.answer(rule) == Judge::Answer::Held) result_.held.insert(rule);
    }
  }

 private:
  // A sound chip shows a picture within three frames, and two or three more prove it. A wrong one
  // takes longer to fail, and must not pass meanwhile.
  void end_picture(Time time) {
    constexpr int frames_to_fit = 6;
    const Picture& picture = result_.last_picture;
    const bool is_due = picture.kind != Picture::Kind::Unknown &&
                        picture.blink == Picture::Blink::None &&
                        time - picture_since_ > frames_to_fit * frame_;
    if (is_due && !picture_fits_ && !result_.undecided) result_.undecided = picture_since_;
    picture_fits_ = false;
    picture_since_ = time;
  }

  /// Takes note of what the last edge did to the picture.
  void follow_picture() {
    const Expected& expected = judge_.expected(0);
    if (std::exchange(picture_may_differ_, false) && expected.picture() != result_.last_picture) {
      end_picture(last_edge_);
      result_.last_picture = expected.picture();
    }
    frame_ = expected.frame();
  }

  void restart(Time time, bool powers_up) {
    follow_picture();
    last_edge_ = time;
    picture_may_differ_ = true;
    result_.gaps += pins_ && after_gap_ ? 1 : 0;
    result_.has_power_on |= powers_up;
    powers_up ? judge_.power_on(time) : judge_.lose_track(time);
    watcher_.on_restart(judge_, survey_, powers_up);
    sample_ = {.pulls = {.sda = Pull::Unobserved}};
    const bool is_usable = !survey_.quality || survey_.quality->flaw == Quality::Flaw::None;
    sample_.pins = Voltages::all(Voltages::unobserved);
    pins::for_each_pin(is_usable ? probes_.observed() : 0,
                       [&](int pin) { sample_.pins.pins[pin] = Voltages::undefined; });
    send(time);
    pins_ = make_pin_reader(survey_, [this](Time at, const Voltages& levels) {
      sample_.pins = levels;
      send(at);
    });
    wire_pull_ = {};
    after_gap_ = on_idle_bus_ = false;
  }

  void send(Time time) {
    sample_.time = time;
    judge_.take(sample_);
    watcher_.on_sample(sample_);
  }

  void watch_pulses(Time time, BusLines wire) {
    const bool is_short = scl_pulses_.take(wire.scl);
    // While SCL is low, SDA may have a glitch as the chip takes it over.
    const bool is_condition = sda_pulses_.take(wire.sda) && wire.scl && sample_.master.scl;
    const bool may_be_spike = survey_.interval <= to_seconds(InputFilter::widest_spike);
    if ((is_short || is_condition) && on_idle_bus_ && !may_be_spike && !result_.bus_lost)
      result_.bus_lost = time;
  }

  void take_lines(Time time, BusLines wire, Probes::Values values) {
    Pulls pulls{.sda = probes_.sda_driver ? probes_.sda_driver->read(values) : Pull::Unobserved};
    if (probes_.scl_driver) pulls.scl = probes_.scl_driver->read(values);
    const bool sync_is_low = probes_.sync && !probes_.sync->read(values);
    const bool sync_was_low = std::exchange(sync_was_low_, sync_is_low);
    if (probes_.sync_driver) {
      pulls.sync = probes_.sync_driver->read(values);
    } else if (shows_sync(survey_) && (sync_is_low || (sync_was_low && survey_.interval > 0))) {
      // A pulse may have lasted up to a sample longer than it seems.
      pulls.sync = Pull::Low;
    }
    const bool outside_sync = probes_.sync_driver && sync_is_low && pulls.sync != Pull::Low;
    if (wire != sample_.master || outside_sync != sample_.outside_sync) {
      if (!probes_.sda_driver && sample_.master.scl && !wire.scl) {
        judge_.reach(time);
        sample_.pulls.sda = wire_pull_.at_fall(time, judge_.board().chip(0));
      }
      wire_pull_.on_wire(time, wire);
      sample_.master = wire;
      sample_.outside_sync = outside_sync;
      send(time);
    }
    // The chip answers an edge after it, even in a simulation with no delays.
    if (std::exchange(sample_.pulls, pulls) != pulls) send(time + Time(1));
  }

  void on_edge(Time time, const Board& board) override {
    wire_pull_.on_edge(board);
    const BusEvent& event = board.event(0);
    follow_picture();
    last_edge_ = time;
    picture_may_differ_ = event.kind != BusEvent::Kind::None;
    if (event.kind == BusEvent::Kind::Address && event.acknowledged) ++result_.own_transfers;
    watcher_.on_edge(time, board);
  }

  void on_finding(const Finding& finding) override { watcher_.on_finding(finding); }

  void on_compared(const Compared& compared) override {
    watcher_.on_compared(compared);
    follow_picture();
    picture_fits_ |=
        compared.kind == Compared::Kind::Driven || compared.kind == Compared::Kind::Dark;
    if (compared.kind != Compared::Kind::Driven) return;
    const int mux = judge_.expected(0).picture().mux;
    for (int com = 0; com < max_coms; ++com) {
      result_.judged[com] |= compared.pixels[com];
      saw_spare_com_ |=
          com >= mux && (compared.pixels[com] & compared.pixels[slot_of_com(com, mux)]) != 0;
    }
  }

  const CheckOptions& options_;
  const capture::Recording& file_;
  ProbeFinder finder_;
  CheckResult& result_;
  const Survey& survey_;
  CheckWatcher& watcher_;
  Judge judge_;
  Probes probes_;
  std::unique_ptr<PinReader> pins_;
  WirePull wire_pull_;
  PulseWatch scl_pulses_, sda_pulses_;
  Sample sample_;
  Time last_edge_{};
  Time picture_since_{};
  Time frame_{};
  bool picture_may_differ_ = false;
  bool picture_fits_ = false;
  bool after_gap_ = false;
  bool in_reset_ = false;
  bool on_idle_bus_ = false;
  bool sync_was_low_ = false;
  bool saw_spare_com_ = false;
};

}  // namespace

CheckResult check_recording(const CheckOptions& options, CheckWatcher& watcher) {
  // A pipe cannot be read twice.
  std::filesystem::path path = options.file;
  std::optional<TemporaryDirectory> folder;
  if (std::filesystem::is_fifo(path) || std::filesystem::is_socket(path)) {
    OutputFile copy(path = folder.emplace().path() / "recording");
    std::ifstream pipe(options.file, std::ios::binary);
    if (pipe.peek() != std::ifstream::traits_type::eof()) copy.stream() << pipe.rdbuf();
    copy.commit();
  }
  CheckResult result{.survey = survey(path, options)};
  result.device = {options.part, result.survey.sa0, options.subaddress};
  result.sync_left_out =
      result.survey.probes.sync && !result.survey.probes.scope && !shows_sync(result.survey);
  capture::Recording file(options.file, {.warn = options.warn});
  Feed feed(options, file, result, watcher);
  capture::read_signals(path, file, feed);
  feed.finish();
  result.format = file.source;
  return result;
}

}  // namespace bl55::recording
