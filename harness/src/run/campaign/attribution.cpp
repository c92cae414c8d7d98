#include "run/campaign/attribution.hpp"

#include <algorithm>

#include "run/random/driver.hpp"
#include "run/rig/conditions.hpp"

namespace bl55 {
namespace {

using Signal = Finding::Signal;

// A finding about one of these is never a side effect.
constexpr RuleSet direct_rules{Rule::DriveWrite, Rule::DriveDefined, Rule::BusOpenDrain,
                               Rule::PcfSync};
// Even plain traffic relies on these, but it can be made without any one of them.
constexpr RuleSet avoidable_rules{Rule::BusAbort, Rule::BusSpeed, Rule::PcfReset,
                                  Rule::BuReset,  Rule::BuClock,  Rule::BuEvr};

Settings settings_of(const Registers& registers, RegisterSet wanted) {
  using enum Register;
  Settings settings;
  for (const Register which : wanted - RegisterSet{Pointer, Subaddress, PointerMsb, Sleep, Asleep,
                                                   InputBank, OutputBank}) {
    settings.emplace_back(which, registers[which]);
  }
  return settings;
}

void stop_before_each_start(Vector& vector) {
  bool open = false;
  for (Step& step : vector.steps) {
    auto* bus = std::get_if<BusStep>(&step.action);
    if (bus == nullptr) continue;
    for (const Token& token : std::exchange(bus->tokens, {})) {
      if (token.kind == Token::Kind::Start && open) bus->tokens.push_back({Token::Kind::Stop});
      bus->tokens.push_back(token);
      open = token.kind != Token::Kind::Stop;
    }
  }
}

/// Takes the spikes, or the hold and set-up times, out of the steps.
void ease(std::vector<Step>& steps, Rule rule) {
  for (Step& step : steps) {
    if (auto* repeat = std::get_if<RepeatStep>(&step.action)) ease(repeat->steps, rule);
    auto* spikes = std::get_if<SpikesStep>(&step.action);
    if (spikes != nullptr && rule == Rule::BusSpike) *spikes = {};
    auto* timing = std::get_if<TimingStep>(&step.action);
    if (timing != nullptr && rule == Rule::BusHold) timing->hold = timing->setup = std::nullopt;
  }
}

}  // namespace

void Attribution::note(Followed& chip, RuleSet rules) const {
  for (const Rule rule : rules) chip.last_used[static_cast<size_t>(rule)] = edges_;
}

void Attribution::on_step(const Board& /*board*/, const Step& step) {
  const auto* bus = std::get_if<BusStep>(&step.action);
  coming_ = bus != nullptr ? std::span(bus->tokens) : std::span<const Token>();
  const auto* timing = std::get_if<TimingStep>(&step.action);
  for (Followed& chip : chips_) {
    if (std::holds_alternative<SpikesStep>(step.action)) note(chip, {Rule::BusSpike});
    if (timing != nullptr)
      note(chip, {timing->hold || timing->setup ? Rule::BusHold : Rule::BusSpeed});
  }
}

void Attribution::on_power_on(const Board& board) {
  transfer_.clear();
  for (int device = 0; device < board.size(); ++device) {
    const Chip& chip = board.chip(device);
    chips_[device].now = chips_[device].before_transfer = chip.state();
    chips_[device].commanded = {};
    note(chips_[device], {chip.part().is_pcf() ? Rule::PcfReset : Rule::BuReset});
  }
}

void Attribution::on_edge(const Board& board) {
  ++edges_;
  for (int device = 0; device < board.size(); ++device) {
    const BusEvent& event = board.event(device);
    if (event.kind == BusEvent::Kind::None) continue;
    Followed& chip = chips_[device];
    note(chip, rules_behind(board.chip(device).device(), chip.now, event));
    chip.now = board.chip(device).state();
    if (event.kind == BusEvent::Kind::Command)
      chip.commanded |= decode(board.chip(device).part(), {event.byte}).sets;
    if (event.kind != BusEvent::Kind::Start && event.kind != BusEvent::Kind::Stop) continue;
    chip.before_transfer = chip.now;
    transfer_.clear();
  }
}

void Attribution::on_token(const Board& /*board*/, const Token& token, Reply /*reply*/) {
  transfer_.push_back(token);
  if (!coming_.empty()) coming_ = coming_.subspan(1);
}

std::optional<Rule> Attribution::likeliest(RuleSet rules, const Finding& finding) const {
  const Part& part = *vector_.devices[finding.device].part;
  const auto& last_used = chips_[finding.device].last_used;
  const auto recency = [&](Rule rule) { return last_used[static_cast<size_t>(rule)]; };
  std::optional<Rule> best;
  // Behind ideal pads, only the speed is left of a vector's timing.
  if (setup_.clone->traits().ideal_pads && !(rules & left_to_ideal_pads).empty()) {
    rules = (rules - left_to_ideal_pads) | RuleSet{Rule::BusSpeed};
  }
  for (const Rule rule : rules& rules_of(part)) {
    if (grade_of(rule, part) == Grade::Choice || rule == finding.rule) continue;
    if (vector_.rules.empty() && recency(rule) == 0) continue;
    if (!best || recency(rule) > recency(*best)) best = rule;
  }
  return best;
}

Vector Attribution::plain_vector(const Finding& finding, std::optional<Rule> avoided) const {
  using enum Register;
  const Device& device = vector_.devices[finding.device];
  const Followed& chip = chips_[finding.device];
  const bool on_bus = finding.signal == Signal::Sda || finding.signal == Signal::Scl;
  const State& state = on_bus ? chip.before_transfer : chip.now;
  Registers registers = state.registers;
  // With this rule a `frames` step does not end on a frame that fits while the chip changes over.
  Vector header{.name = vector_.name,
                .rules = {Rule::DriveWrite},
                .devices = {device},
                .external_clock = vector_.external_clock,
                .power_up = vector_.power_up,
                .waits_until_judged = true};
  if (avoided == Rule::BusSpeed) header.bus.speed = Frequency{20e3};
  if (avoided == Rule::BuClock) {
    header.external_clock.reset();
    registers.external_clock = 0;
  }
  if (avoided == Rule::BuEvr) registers.evr = 0;
  Script script(std::move(header), setup_.clone->traits());
  // Opposite data the second time, so that a stuck pixel shows.
  for (const bool second : {false, true}) {
    Dice dice{1};
    Driver driver(script, dice, true);
    if (second) driver.invert_data();
    const bool sets_all = avoided == Rule::PcfReset || avoided == Rule::BuReset;
    // The chip may also be late out of its reset.
    if (sets_all && !second) script.step(WaitStep{std::chrono::milliseconds(20)});
    if (sets_all || device.subaddress != 0) driver.configure({{Subaddress, device.subaddress}});
    if (sets_all) driver.configure({{Mux, 2}, {InputBank, 0}, {OutputBank, 0}});
    driver.configure(
        settings_of(registers, sets_all ? registers_of(*device.part) : chip.commanded));
    if (registers.mux <= 2 && registers.output_bank != 0)
      driver.configure({{InputBank, 1}, {OutputBank, 1}});
    // So that the fill comes after a repeated START.
    driver.begin_data(0);
    driver.data(1);
    driver.fill();
    driver.close();
    if (on_bus) {
      // Until then the bus is kept slow, in case the chip started in power-saving mode.
      if (device.part->is_pcf()) script.step(WaitStep{std::chrono::milliseconds(50)});
      driver.configure({{Subaddress, registers.subaddress}});
      const int selected = device.part->columns + static_cast<int>(state.read_source) - 1;
      driver.address(state.read_source == ReadSource::Memory ? registers.pointer : selected, false);
      driver.close();
      for (Token token : transfer_)
        script.add({.kind = token.kind, .value = token.value, .bits = token.bits});
      if (!coming_.empty())
        script.add({.kind = coming_[0].kind, .value = coming_[0].value, .bits = coming_[0].bits});
      break;
    }
    if (registers.asleep != 0) driver.configure({{Sleep, 1}});
    driver.close();
    constexpr int longest_blink = 1000;
    script.step(FramesStep{registers.blink != 0 ? longest_blink : 4});
    if (finding.signal != Signal::Pixel) break;
  }
  Vector vector = script.take();
  if (avoided == Rule::BusAbort) stop_before_each_start(vector);
  return vector;
}

std::optional<Rule> Attribution::broken_timing_rule() const {
  Vector eased = vector_;
  eased.asks_real_pacing = needs_real_pacing(vector_);
  for (const Rule rule : {Rule::BusSpike, Rule::BusHold}) {
    ease(eased.steps, rule);
    if (rule == Rule::BusHold) eased.bus.hold = eased.bus.setup = std::nullopt;
    if (!run_vector(eased, setup_).finding) return rule;
  }
  // Under that waiver the bus was slow already.
  if (waived_rules(setup_).contains(Rule::BusSpeed)) return std::nullopt;
  return Rule::BusSpeed;
}

std::optional<Rule> Attribution::broken_rule(const Finding& finding, RuleSet suspects) const {
  const auto passes = [&](std::optional<Rule> avoided) {
    return !run_vector(plain_vector(finding, avoided), setup_).finding;
  };
  if (passes(std::nullopt)) {
    const auto rule = likeliest(vector_.rules.empty() ? suspects : vector_.rules, finding);
    return rule == Rule::BusSpike || rule == Rule::BusHold ? broken_timing_rule() : rule;
  }
  for (const Rule rule : avoidable_rules& rules_of(*vector_.devices[finding.device].part)) {
    // Setting every register also moves the phase of a blink, which could hide a fault in that.
    const Registers& registers = chips_[finding.device].now.registers;
    const bool applies = rule == Rule::BuClock ? vector_.external_clock.has_value()
                         : rule == Rule::BuEvr
                             ? registers.evr != 0 && shows_evr(setup_.clone->traits())
                             : registers.blink == 0;
    if (applies && passes(rule)) return rule;
  }
  return std::nullopt;
}

bool Attribution::passes_from_another_power_up() const {
  const std::uint32_t own = power_up_of(vector_, setup_).seed;
  Vector other = vector_;
  Setup setup = setup_;
  setup.initial_state = InitialState::Random;
  return std::ranges::any_of(std::array{PowerUp::zeros, PowerUp::ones}, [&](std::uint32_t seed) {
    other.power_up = seed == own ? PowerUp{}.seed : seed;
    return !run_vector(other, setup).finding;
  });
}

void Attribution::refine(Outcome& outcome, RuleSet suspects) const {
  if (outcome.status != Outcome::Status::Failed || !outcome.finding || !setup_.clone) return;
  Finding& finding = *outcome.finding;
  if (finding.kind == Finding::Kind::Expectation) return;
  finding.depends_on_power_up = passes_from_another_power_up();
  const CloneTraits& traits = setup_.clone->traits();
  if (setup_.comparison == Comparison::Exact ||
      vector_.devices[finding.device].part != traits.part || !finding.rule ||
      direct_rules.contains(*finding.rule)) {
    return;
  }
  const std::optional<Rule> other = broken_rule(finding, suspects);
  if (!other) return;
  finding.rule = other;
  if (!traits.waivers.contains(*other)) return;
  outcome.status = Outcome::Status::Waived;
  outcome.reason = std::string(name_of(*other)) + ": " + traits.waivers.at(*other);
}

}  // namespace bl55
