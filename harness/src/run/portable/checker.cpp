#include "run/portable/checker.hpp"

#include "run/rig/conditions.hpp"
#include "run/source/rig_source.hpp"

namespace bl55 {
namespace {

using namespace std::chrono_literals;

constexpr Time longest_stretch = 250ms;
// bus.commit leaves a chip "a few ticks": eight of the slowest.
constexpr Time probe_delay = 400us;

JudgeOptions judge_options(const Rig& rig, const Vector& vector, const Setup& setup,
                           Pacing pacing) {
  JudgeOptions options{.external_clock = vector.external_clock,
                       .waived = waived_rules(setup),
                       .true_time = pacing == Pacing::Real,
                       .keeps_evidence = false};
  for (int device = 0; device < rig.size(); ++device) {
    const CloneTraits& traits = *rig[device].traits;
    const bool measured = !rig[device].stands_in;
    options.chips.push_back({.device = vector.devices[device],
                             .supported = traits.supported,
                             .calibration = measured ? setup.calibration : Calibration{},
                             .takes_ticks = traits.takes_ticks(),
                             .takes_external_clock = traits.takes_external_ticks(),
                             .shows_sync = traits.pulls_sync,
                             .shows_evr = shows_evr(traits),
                             .dead_time = traits.dead_time,
                             .resolution = traits.averaging});
  }
  return options;
}

// The master sends no traffic that needs one of these.
RuleSet unpromised_rules(const Setup& setup) {
  const bool ideal_pads = setup.clone && setup.clone->traits().ideal_pads;
  return waived_rules(setup) | (ideal_pads ? left_to_ideal_pads : RuleSet{});
}

// The probes of our own RTL say nothing about the clone beside it.
bool is_probed(const Rig::Unit& unit) { return unit.has_probes() && !unit.stands_in; }

bool is_about_sync(const Vector& vector) {
  bool found = vector.rules.contains(Rule::PcfSync);
  for_each_step(vector.steps, [&](const Step& step) {
    found |= std::holds_alternative<SyncPulseStep>(step.action);
  });
  return found;
}

}  // namespace

PortableChecker::PortableChecker(Rig& rig, const Vector& vector, const Setup& setup, Pacing pacing,
                                 std::span<Monitor* const> monitors)
    : rig_(rig),
      vector_(vector),
      monitors_(rig, monitors),
      unpromised_(unpromised_rules(setup)),
      pacing_(pacing),
      awaits_sync_(is_about_sync(vector)),
      judge_(judge_options(rig, vector, setup, pacing), this),
      source_(make_source(rig, *this, vector, pacing)) {}

void PortableChecker::on_power_on(const Board& board) {
  judge_.power_on(board.now());
  shown_ = {};
  follow_power_mode(board);
  source_->power_on(board.now(), promised_recovery(board));
  if (pacing_ == Pacing::Fast) settled(board);
}

void PortableChecker::on_step(const Board& /*board*/, const Step& step) {
  judge_.set_stalling(std::holds_alternative<StallStep>(step.action));
}

void PortableChecker::on_stride(const Board& board, const Stride& stride) {
  source_->advance(board.now(), stride);
  judge_.reach(board.now());
}

void PortableChecker::on_wire(const Board& /*board*/, BusLines master) {
  source_->set_inputs(master, false);
}

void PortableChecker::on_edge(const Board& /*board*/) { source_->settle(); }

void PortableChecker::on_sync_pull(const Board& board) {
  source_->set_inputs(board.master(), board.sync_pulled() && !unpromised_.contains(Rule::PcfSync));
  source_->settle();
}

void PortableChecker::on_token(const Board& board, const Token& /*token*/, Reply /*reply*/) {
  judge_.flush_bus();
  follow_power_mode(board);
}

void PortableChecker::follow_power_mode(const Board& board) {
  bool may_be_slow = false;
  for (int device = 0; device < board.size(); ++device) {
    const Chip& chip = board.chip(device);
    may_be_slow |= chip.part().is_pcf() &&
                   (chip.registers().low_power != 0 ||
                    !judge_.knowledge()[device].registers().contains(Register::LowPower));
  }
  slow_until_ =
      may_be_slow ? Time::max() : std::min(slow_until_, board.now() + oscillator_recovery);
}

void PortableChecker::on_end(const Board& /*board*/) {
  source_->settle();
  judge_.finish();
}

// The nearest timing that every chip on the board is promised to take (bus.speed, bus.hold,
// bus.spike).
BusTiming PortableChecker::timing(const Board& board, const BusTiming& asked) {
  BusTiming timing = asked;
  timing.void_messages = false;
  if (unpromised_.contains(Rule::BusSpike)) timing.spikes = {};
  if (unpromised_.contains(Rule::BusHold)) timing.hold = timing.setup = std::nullopt;
  const double share = unpromised_.contains(Rule::BusSpeed) ? 0.25 : 1;
  for (int device = 0; device < board.size(); ++device) {
    const Part& part = board.chip(device).part();
    const double fastest = !part.is_pcf() ? 400e3 : board.now() < slow_until_ ? 21e3 : 100e3;
    timing.speed = std::min(timing.speed, Frequency{fastest * share});
    timing.spikes.width = std::min(timing.spikes.width, part.promised_spike);
    if (timing.hold && !part.is_pcf()) timing.hold = std::max<Time>(*timing.hold, 100ns);
    if (timing.setup && part.is_pcf()) timing.setup = std::max<Time>(*timing.setup, 250ns);
    if (timing.high && part.is_pcf()) timing.high = std::max<Time>(*timing.high, 4us);
  }
  if (timing.speed < asked.speed) timing.high.reset();
  return timing;
}

void PortableChecker::on_waveform(const Board& board, const Master::Waveform& waveform,
                                  std::span<const Edge> clean) {
  if (!monitors_.use_instances()) source_->foresee(board, waveform, clean);
}

bool PortableChecker::stretches(const Board& board) {
  for (int device = 0; device < board.size(); ++device) {
    if (!source_->stretches(device)) continue;
    if (!stretch_began_) stretch_began_ = board.now();
    if (board.now() > *stretch_began_ + longest_stretch) {
      on_finding({.kind = Finding::Kind::Fault,
                  .signal = Finding::Signal::Scl,
                  .expected = "released",
                  .actual = "held low",
                  .detail = "the master gave up after 250 ms",
                  .rule = Rule::BusSpeed,
                  .device = device});
    }
    source_->settle();
    return true;
  }
  stretch_began_.reset();
  return false;
}

// A chip may take a frame to sample its registers, so one more than the count is watched.
Time PortableChecker::frames(const Board& board, std::int64_t count) {
  const Expected& expected = judge_.expected(0);
  unknown_because_ = expected.picture().unknown_because;
  frames_end_ = board.now() + (count + 1) * expected.frame();
  const std::int64_t least =
      vector_.waits_until_judged ? std::min<std::int64_t>(count, 2) : count + 1;
  judge_.count_unknown_frames(least);
  Time end = board.now() + least * expected.frame();
  // These rules are about what the chip does once it has changed over.
  if (!(vector_.rules & RuleSet{Rule::DriveOff, Rule::DriveWrite}).empty()) {
    end = std::max(end, expected.strict_from + expected.frame());
  }
  judge_.await_glass(end);
  return end - board.now();
}

Time PortableChecker::more_time(const Board& board) {
  const Judge::Needs needs = judge_.needs();
  const bool for_glass =
      (needs.glass || (needs.sync && awaits_sync_)) && board.now() < needs.glass_by;
  const bool for_blink = needs.blink && board.now() < frames_end_;
  return for_glass || for_blink ? judge_.expected(0).frame() / 16 : Time{};
}

std::string PortableChecker::why_no_pixel() const {
  return totals().pixels == 0 ? std::string(unknown_because_) : "";
}

// In the middle of a byte, a chip that acts a little later than ours is not wrong.
bool PortableChecker::probes_can_be_read(const Board& board) const {
  bool probed = false;
  for (int device = 0; device < board.size(); ++device) {
    if (board.chip(device).bits() != 0) return false;
    probed |= is_probed(rig_[device]);
  }
  return probed;
}

Time PortableChecker::settling_time(const Board& board) {
  return probes_can_be_read(board) ? probe_delay : Time{};
}

void PortableChecker::settled(const Board& board) {
  if (!probes_can_be_read(board)) return;
  source_->settle();
  for (int device = 0; device < board.size(); ++device) {
    if (!is_probed(rig_[device])) continue;
    const CloneTraits& traits = *rig_[device].traits;
    const State actual = source_->probe(device);
    const State undefined = rig_[device].instance->undefined_in_probe();
    monitors_.tell(&Monitor::on_probes, device, board.chip(device).state(), actual);
    judge_.take_state(device, actual, traits.probes_ram, traits.probed_registers, &undefined);
  }
}

void PortableChecker::on_sample(const Sample& sample) {
  if (!monitors_.empty()) {
    const std::pair outputs{rig_[sample.device].pins, rig_[sample.device].pulls};
    if (std::exchange(shown_[sample.device], outputs) != outputs) {
      monitors_.show_outputs(sample.device, sample.time);
    }
  }
  judge_.take(sample);
}

void PortableChecker::on_timing_error(int device, Time error) {
  judge_.set_timing_error(device, error);
}

void PortableChecker::on_finding(const Finding& finding) {
  Failure failure{finding};
  failure.finding.clock = rig_[finding.device].clock;
  if (finding.signal == Finding::Signal::FrameRate && !rig_[finding.device].traits->takes_ticks() &&
      finding.detail.empty()) {
    failure.finding.detail = "the clone has no tick_i or osc_i, so it must make this rate itself";
  }
  throw Failure(std::move(failure));
}

void PortableChecker::on_compared(const Compared& compared) {
  monitors_.tell(&Monitor::on_compared, compared);
}

void PortableChecker::on_calibrated(int device, const Calibration& calibration) {
  monitors_.tell(&Monitor::on_calibrated, device, calibration);
}

}  // namespace bl55
