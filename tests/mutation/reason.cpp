#include "reason.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "judge/expect/picture.hpp"
#include "moment.hpp"

namespace bl55::mutation {
namespace {

using namespace std::chrono_literals;
using Signal = Finding::Signal;

// The search ends at so many explained differences, or with one after so many clocks.
constexpr size_t enough_reasons = 12;
constexpr std::int64_t enough_clocks = 3'000'000;
constexpr std::int64_t longest_blink_frames = 1000;

Reason hole(const Vector& vector, std::string_view what, const Finding& finding) {
  return {.evidence = fmt::format("{}, step {}: {}: {} is {}, not {}", vector.file, finding.step,
                                  what, signal_name(finding), finding.actual, finding.expected)};
}

bool is_on_glass(const Finding& finding) {
  return finding.signal == Signal::Com || finding.signal == Signal::Seg ||
         finding.signal == Signal::Sync;
}

void keep_promise(TimingStep& timing, Rule rule, const Part& part) {
  if (rule == Rule::BusHold && timing.hold && !part.is_pcf())
    timing.hold = std::max<Time>(*timing.hold, 100ns);
  if (rule == Rule::BusHold && timing.setup && part.is_pcf())
    timing.setup = std::max<Time>(*timing.setup, 250ns);
  if (rule == Rule::BusSpeed && timing.speed && part.is_pcf())
    timing.speed = std::min(*timing.speed, Frequency{100e3});
}

// Takes out the timing that only the C clause of `rule` asks a chip to manage.
void keep_promise(std::vector<Step>& steps, Rule rule, const Part& part) {
  for (Step& step : steps) {
    if (auto* repeat = std::get_if<RepeatStep>(&step.action)) {
      keep_promise(repeat->steps, rule, part);
    } else if (auto* timing = std::get_if<TimingStep>(&step.action)) {
      keep_promise(*timing, rule, part);
    } else if (auto* spikes = std::get_if<SpikesStep>(&step.action)) {
      if (rule == Rule::BusSpike) spikes->width = std::min(spikes->width, part.promised_spike);
    } else if (auto* bus = std::get_if<BusStep>(&step.action); bus && rule == Rule::BusAbort) {
      std::vector<Token> tokens;
      for (Token token : bus->tokens) {
        if (std::exchange(token.after_start, false)) tokens.push_back({Token::Kind::Start});
        tokens.push_back(token);
      }
      bus->tokens = std::move(tokens);
    }
  }
}

std::optional<Rule> unpromised_timing(Vector vector, const Setup& exact) {
  const Part& part = *exact.clone->traits().part;
  for (const Rule rule : {Rule::BusAbort, Rule::BusSpike, Rule::BusHold, Rule::BusSpeed}) {
    const Vector before = vector;
    keep_promise(vector.bus, rule, part);
    keep_promise(vector.steps, rule, part);
    if (vector != before && run_vector(vector, exact).status == Outcome::Status::Passed)
      return rule;
  }
  return std::nullopt;
}

/// What `portable` compared on a device during the last step.
class LastCompared : public Monitor {
 public:
  explicit LastCompared(int device) : device_(device) {}
  [[nodiscard]] bool needs_every_stride() const override { return false; }
  void on_step(const Board& /*board*/, const Step& /*step*/) override { kinds_ = {}; }
  void on_compared(const Compared& compared) override {
    if (compared.device == device_) kinds_.insert(compared.kind);
  }
  [[nodiscard]] bool has(Compared::Kind kind) const { return kinds_.contains(kind); }

 private:
  int device_;
  EnumSet<Compared::Kind> kinds_;
};

/// The first difference that `exact` finds in a vector.
class Difference {
 public:
  Difference(const Vector& vector, const Finding& finding, const Moment& moment)
      : vector_(vector),
        finding_(finding),
        moment_(moment),
        chip_(moment.board().chip(finding.device)),
        known_(moment.knowledge()[finding.device]),
        causes_(moment.causes(finding.device)) {}

  /// Empty if this vector cannot tell, as it is unknown for a cause other than the difference's.
  [[nodiscard]] std::optional<Reason> explain(const Setup& portable) const {
    if (is_on_glass(finding_)) return on_glass(portable);
    if (finding_.signal == Signal::Sda) return on_sda();
    if (finding_.signal == Signal::Memory || finding_.signal == Signal::Register) return in_state();
    return known_and_wrong();
  }

 private:
  [[nodiscard]] Reason known_and_wrong() const {
    return hole(vector_, "a B or R rule decides it", finding_);
  }

  [[nodiscard]] std::optional<Reason> in_state() const {
    if (chip_.bits() != 0) return std::nullopt;
    const Part& part = chip_.part();
    const State& actual = moment_.probed(finding_.device);
    std::optional<Reason> reason;
    for (int column = 0; column < part.segs; ++column) {
      const unsigned wrong = actual.ram[column] ^ chip_.state().ram[column];
      if ((wrong & known_.ram()[column]) != 0) return known_and_wrong();
      if (wrong != 0) reason = {Reason::Unknown, causes_.ram[column][std::countr_zero(wrong)]};
    }
    for (const Register which : registers_of(part)) {
      if (actual.registers[which] == chip_.registers()[which]) continue;
      // Levels show neither of these, and BL55080's read-back is our choice.
      if (part.commands == CommandSet::Bl55080 &&
          (which == Register::Power || which == Register::Evr)) {
        reason = {Reason::NoPin, Rule::BuRegisters};
      } else if (known_.registers().contains(which)) {
        return known_and_wrong();
      } else {
        reason = {Reason::Unknown, causes_.of(which)};
      }
    }
    return reason;
  }

  [[nodiscard]] std::optional<Reason> on_sda() const {
    if (known_.sda(chip_)) return known_and_wrong();
    if (chip_.phase() != Phase::Read) return Reason{Reason::Unknown, causes_.latest};
    if (chip_.state().read_source != ReadSource::Memory)
      return Reason{Reason::Unknown, Rule::BuRegisters};
    // The probes agree, so RAM or a pointer that is unknown does not explain a wrong bit.
    if (chip_.registers().pointer % (8 / chip_.part().coms) == 0) return std::nullopt;
    return Reason{Reason::Unknown, Rule::BuReadDetail};
  }

  [[nodiscard]] std::optional<Reason> on_glass(const Setup& portable) const {
    const Picture picture = picture_of(moment_.board(), moment_.knowledge(), finding_.device);
    if (picture.kind == Picture::Kind::Unknown) return in_unknown_picture();
    const bool driven = picture.kind == Picture::Kind::Driven;
    if (finding_.signal == Signal::Seg && driven) {
      const Columns known = picture.shown.known[chip_.scan().half_slot() / 2];
      if ((known & column_bit(finding_.index)) == 0) return std::nullopt;
    }
    // The pins may still show the registers with which the frame began.
    for (const auto& steps : {moment_.steps(), moment_.steps_before_frame(finding_.device)}) {
      Vector held = vector_;
      held.steps = steps;
      held.steps.push_back({FramesStep{longest_blink_frames}});
      held.waits_until_judged = true;
      if (finding_.signal == Signal::Sync) held.rules.insert(Rule::PcfSync);
      LastCompared compared(finding_.device);
      const Outcome outcome = run_vector(held, portable, std::array<Monitor*, 1>{&compared});
      if (outcome.finding) return hole(vector_, "portable fails it if held", *outcome.finding);
      if (!compared.has(Compared::Kind::Driven) && !compared.has(Compared::Kind::Dark))
        return std::nullopt;
    }
    return Reason{Reason::SameGlass, rule_of_waveform()};
  }

  // As the probes agree, unknown registers do not explain it.
  [[nodiscard]] std::optional<Reason> in_unknown_picture() const {
    if (chip_.registers().external_clock != 0 && !moment_.board().external_clock())
      return Reason{Reason::Unknown, Rule::BuClock};
    return std::nullopt;
  }

  // The C rule that fixes the pins at this moment, beyond what the glass receives.
  [[nodiscard]] Rule rule_of_waveform() const {
    const Scan& scan = chip_.scan();
    const bool pcf = chip_.part().is_pcf();
    if (!scan.running() || scan.latched().display == 0)
      return pcf ? Rule::PcfOff : Rule::BuStartStop;
    if (finding_.signal == Signal::Sync) return Rule::PcfSyncDetail;
    if (finding_.signal == Signal::Seg && scan.latched().blink != 0)
      return pcf ? Rule::PcfBlinkPhase : Rule::BuBlinkPhase;
    if (finding_.rule == Rule::BuFrame) return Rule::BuFrame;
    return finding_.rule == Rule::PcfFrame || finding_.signal == Signal::Seg ? Rule::DriveLatch
                                                                             : Rule::DriveOrder;
  }

  const Vector& vector_;
  const Finding& finding_;
  const Moment& moment_;
  const Chip& chip_;
  const Knowledge& known_;
  const Moment::Causes& causes_;
};

std::optional<Reason> explain(const Vector& vector, const Setup& exact, const Setup& portable) {
  if (const auto finding = run_vector(vector, portable).finding)
    return hole(vector, "portable fails it", *finding);
  Moment moment;
  const Finding finding =
      run_vector(vector, exact, std::array<Monitor*, 1>{&moment}).finding.value();
  if (finding.kind != Finding::Kind::Mismatch) return hole(vector, "a fault", finding);
  // Other timing would also move the scan against the traffic, and hide a fault there by chance.
  if (!is_on_glass(finding)) {
    if (const auto rule = unpromised_timing(vector, exact)) return Reason{Reason::Timing, rule};
  }
  return Difference(vector, finding, moment).explain(portable);
}

}  // namespace

std::string Reason::text() const {
  return rule ? fmt::format("{} ({})", name_of(*rule), names[kind]) : names[kind];
}

Reason reason_for(std::span<const Vector* const> vectors, const Setup& exact,
                  const Setup& portable) {
  std::vector<Reason> reasons;
  Reason unexplained{.evidence = "exact finds no difference"};
  std::int64_t clocks = 0;
  for (const Vector* vector : vectors) {
    if (reasons.size() >= enough_reasons || (!reasons.empty() && clocks > enough_clocks)) break;
    const Outcome outcome = run_vector(*vector, exact);
    clocks += outcome.totals.clocks;
    if (!outcome.finding) continue;
    const std::optional<Reason> reason = explain(*vector, exact, portable);
    if (!reason) {
      unexplained = hole(*vector, "no C rule is shown to decide it", *outcome.finding);
    } else if (reason->kind == Reason::Hole) {
      return *reason;
    } else {
      reasons.push_back(*reason);
    }
  }
  if (reasons.empty()) return unexplained;
  return *std::ranges::max_element(reasons, {}, [&](const Reason& reason) {
    return std::ranges::count(reasons, reason.rule, &Reason::rule);
  });
}

}  // namespace bl55::mutation
