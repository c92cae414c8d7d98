#include "judge/judge.hpp"

#include <algorithm>

#include "bl55/model/command.hpp"
#include "judge/state_check.hpp"

namespace bl55 {
namespace {

using namespace std::chrono_literals;
using Cause = DisplayCheck::Cause;

std::vector<Device> devices_of(const JudgeOptions& options) {
  std::vector<Device> devices(options.chips.size());
  std::ranges::transform(options.chips, devices.begin(), &JudgedChip::device);
  return devices;
}

Cause cause_of(const Part& part, const BusEvent& event) {
  using enum BusEvent::Kind;
  if (event.kind == Command) {
    const bool sets_blink = decode(part, {event.byte}).sets.contains(Register::Blink);
    return sets_blink ? Cause::BlinkCommand : Cause::Command;
  }
  const bool cuts_data = event.cut_phase == Phase::Data && event.cut_bits > 0;
  return event.kind == Nibble || event.kind == Data || cuts_data ? Cause::Data : Cause::Other;
}

/// The columns that the bits of a PCF data byte have reached so far.
Columns write_under_way(const Chip& chip, const Knowledge& knowledge) {
  const Part& part = chip.part();
  if (!part.is_pcf() || chip.phase() != Phase::Data || chip.bits() % 8 == 0) return 0;
  if (!knowledge.registers().contains(Register::Pointer)) return all_columns(part);
  const Columns columns = (column_bit(chip.bits() / chip.registers().mux) - 1)
                          << chip.registers().pointer;
  return columns | columns >> part.columns;
}

/// A bound on any frame that the chip may be driving now, whatever is unknown.
Time longest_frame(const Board& board, int device, const Calibration& calibration) {
  const Chip& chip = board.chip(device);
  if (chip.part().is_pcf()) {
    // The oscillator may slow down while the chip is in a frame of full length.
    const std::uint8_t low_power = chip.registers().low_power;
    return (low_power != 0 ? 6 : 2) * board.nominal_frame(device, {.low_power = low_power});
  }
  const bool selectable = chip.part().has_clock_select() && board.external_clock();
  const Time internal = board.nominal_frame(device, {.frame_rate = 3});
  const Time external =
      board.nominal_frame(device, {.frame_rate = 3, .external_clock = selectable});
  return 2 * std::max(scaled(internal, calibration.oscillator != 0 ? calibration.oscillator : 1),
                      scaled(external, calibration.external));
}

}  // namespace

Judge::Judge(JudgeOptions options, Observer* observer)
    : options_(std::move(options)),
      observer_(observer),
      board_(devices_of(options_), options_.external_clock),
      knowledge_(options_) {
  if (!options_.waived.empty()) {
    without_waivers_.emplace(
        JudgeOptions{.chips = options_.chips, .sees_conditions = options_.sees_conditions});
  }
  if (options_.keeps_evidence) evidence_.emplace(devices_of(options_), nullptr, options_.true_time);
  for (int device = 0; device < board_.size(); ++device) chips_.emplace_back(*this, device);
}

void Judge::restart(Time now, Time ready) {
  finish();
  now_ = now;
  ready_ = ready;
  board_.power_on();
  knowledge_.on_power_on(board_);
  if (without_waivers_) without_waivers_->on_power_on(board_);
  filter_ = {};
  wires_ = {};
  clocks_ = 0;
  for (ChipChecks& chip : chips_) {
    chip.bus = BusCheck(BusCheck::Choices::Free);
    chip.pulls = {};
    chip.pins.reset();
    chip.awaits_stop = false;
    chip.display.power_on(now, ready);
  }
}

void Judge::power_on(Time now) {
  restart(now, now + promised_recovery(board_));
  if (evidence_) evidence_->on_power_on(now, board_);
  for (ChipChecks& chip : chips_) update_picture(chip, now, Cause::Command);
}

void Judge::lose_track(Time now) {
  restart(now, now);
  knowledge_.lose_track();
  if (without_waivers_) without_waivers_->lose_track();
  if (evidence_) evidence_->lose_track(now, board_);
  for (ChipChecks& chip : chips_) {
    chip.bus.on_edge(board_.chip(chip.device), {}, {}, false);
    update_picture(chip, now, Cause::Command);
  }
}

void Judge::take(const Sample& sample) {
  reach(sample.time);
  if (sample.master != wires_) {
    wires_ = sample.master;
    if (evidence_) evidence_->on_wire();
    filter_.push(now_, wires_, [this](Time time, BusLines lines) { on_edge(time, lines); });
  }
  if (sample.outside_sync != std::exchange(outside_sync_, sample.outside_sync)) {
    for (ChipChecks& chip : chips_) chip.display.on_outside_sync(now_, outside_sync_);
  }
  ChipChecks& chip = chips_[sample.device];
  if (sample.pins != chip.pins) chip.display.on_pins(now_, chip.pins.emplace(sample.pins));
  if (sample.pulls == chip.pulls) return;
  if (sample.pulls.sync != chip.pulls.sync)
    chip.display.on_sync(now_, sample.pulls.sync == Pull::Low);
  chip.pulls = sample.pulls;
  pull_changes_.push_back({now_, sample.device, sample.pulls});
}

void Judge::reach(Time time) {
  if (time <= now_) return;
  const bool gets_ready = now_ < ready_ && time >= ready_;
  now_ = time;
  filter_.advance(time, [this](Time at, BusLines lines) { on_edge(at, lines); });
  take_pulls(time - InputFilter::earliest_data - InputFilter::widest_spike);
  for (ChipChecks& chip : chips_) {
    if (gets_ready) check_bus(chip, ready_);
    chip.display.reach(time);
  }
}

void Judge::flush_bus() {
  filter_.flush([this](Time time, BusLines lines) { on_edge(time, lines); });
  take_pulls(Time::max());
}

void Judge::finish() {
  flush_bus();
  for (ChipChecks& chip : chips_) chip.display.glass().finish();
}

void Judge::take_pulls(Time until) {
  while (!pull_changes_.empty() && pull_changes_.front().time <= until) {
    const PullChange change = pull_changes_.front();
    pull_changes_.erase(pull_changes_.begin());
    chips_[change.device].bus.on_pulls(change.pulls);
    check_bus(chips_[change.device], change.time);
  }
}

void Judge::check_bus(ChipChecks& chip, Time time) {
  if (time < ready_ || chip.bus.agrees()) return;
  Finding finding = chip.bus.disagreement();
  finding.time = time;
  if (time == ready_) finding.detail = "after the power-on reset";
  chip.reject(std::move(finding));
}

void Judge::on_edge(Time time, BusLines master) {
  take_pulls(time);
  const BusLines before = board_.master();
  board_.set_master(master);
  knowledge_.on_edge(board_);
  if (without_waivers_) without_waivers_->on_edge(board_);
  if (evidence_) evidence_->on_edge(time, board_);
  if (observer_ != nullptr) observer_->on_edge(time, board_);
  const bool happened =
      !knowledge_.sda() || std::ranges::any_of(chips_, [&](const ChipChecks& chip) {
        return board_.event(chip.device).kind != BusEvent::Kind::None;
      });
  for (ChipChecks& chip : chips_) {
    const Chip& model = board_.chip(chip.device);
    const BusEvent& event = board_.event(chip.device);
    // A reply counts only if the pull was seen at the end of each of its clocks.
    if (before.scl && !master.scl && !chip.bus.sees_sda()) reply_known_ = false;
    chip.bus.on_edge(model, event, master, knowledge_[chip.device].sda(model));
    check_bus(chip, time);
    chip.display.glass().set_write_under_way(write_under_way(model, knowledge_[chip.device]));
    if (event.kind != BusEvent::Kind::None) chip.awaits_stop = event.kind != BusEvent::Kind::Stop;
    if (happened) update_picture(chip, time, cause_of(model.part(), event));
  }
  if (before.scl && master.scl) {
    clocks_ = 0;
    reply_known_ = reply_known_without_waivers_ = true;
    if (evidence_) evidence_->on_token(board_);
  } else if (master.scl) {
    ++clocks_;
    reply_known_ &= knowledge_.sda();
    reply_known_without_waivers_ &= without_waivers_.has_value() && without_waivers_->sda();
  } else if (before.scl && clocks_ == 9) {
    end_byte();
  }
}

// The ninth fall of SCL ends a byte.
void Judge::end_byte() {
  clocks_ = 0;
  const bool known = std::exchange(reply_known_, true);
  const bool waived = std::exchange(reply_known_without_waivers_, true);
  ++(known ? totals_.bytes : waived ? totals_.waived_bytes : totals_.unknown_bytes);
  if (evidence_) evidence_->on_token(board_);
  for (ChipChecks& chip : chips_) {
    if (known) chip.accept({.kind = Compared::Kind::Reply});
  }
}

void Judge::update_picture(ChipChecks& chip, Time now, Cause cause) {
  const JudgedChip& judged = options_.chips[chip.device];
  Picture picture = picture_of(board_, knowledge_, chip.device, judged, options_.waived);
  if (without_waivers_) {
    // Under this waiver a byte may count only from the STOP.
    if (options_.waived.contains(Rule::BusCommit) && chip.awaits_stop) {
      picture = either_of(picture, chip.display.expected().picture());
    }
    const Picture unwaived = picture_of(board_, *without_waivers_, chip.device, judged, {});
    chip.waived_pixels = unwaived.shown.known_pixels() - picture.shown.known_pixels();
    if (chip.waived_pixels > 0) picture.unknown_because = "a waived rule decides it";
  }
  if (stalling_) picture = unknown_picture(picture, "its clock is stalled");
  const Calibration& calibration = chip.display.expected().calibration();
  chip.display.expect(now, picture, longest_frame(board_, chip.device, calibration), cause);
}

void Judge::take_state(int device, const State& actual, bool has_ram, RegisterSet registers,
                       const State* undefined) {
  const Part& part = board_.chip(device).part();
  const auto known_to = [&](const Knowledge& knowledge) {
    return Compared{.kind = Compared::Kind::Probes,
                    .ram = has_ram ? knowledge.ram() : Ram{},
                    .registers = registers & knowledge.registers()};
  };
  const Compared compared = known_to(knowledge_[device]);
  const int known = probed_values(compared);
  const int unwaived =
      without_waivers_ ? probed_values(known_to((*without_waivers_)[device])) : known;
  totals_.probes += known;
  totals_.waived_probes += unwaived - known;
  totals_.unknown_probes += (has_ram ? part.segs : 0) + registers.size() - unwaived;
  if (auto finding =
          first_difference(part, board_.chip(device).state(), actual, compared, undefined)) {
    return chips_[device].reject(*std::move(finding));
  }
  chips_[device].accept(compared);
}

void Judge::set_stalling(bool stalling) {
  if (std::exchange(stalling_, stalling) == stalling) return;
  for (ChipChecks& chip : chips_) update_picture(chip, now_, Cause::Command);
}

void Judge::set_timing_error(int device, Time error) {
  chips_[device].display.glass().set_timing_error(now_, error);
}

void Judge::await_glass(Time end) {
  for (ChipChecks& chip : chips_) chip.display.glass().await({}, end);
}

void Judge::count_unknown_frames(std::int64_t frames) {
  for (const ChipChecks& chip : chips_) {
    const Expected& expected = chip.display.expected();
    if (expected.picture().kind != Picture::Kind::Unknown) continue;
    totals_.waived_pixels += frames * chip.waived_pixels;
    totals_.unknown_pixels +=
        frames * (expected.part.coms * expected.part.segs - chip.waived_pixels);
  }
}

Judge::Needs Judge::needs() const {
  Needs needs;
  for (const ChipChecks& chip : chips_) {
    const DisplayCheck& display = chip.display;
    if (display.expected().picture().kind == Picture::Kind::Unknown) continue;
    needs.glass |= !display.glass().is_judged();
    needs.blink |= display.awaits_blink();
    needs.sync |= display.awaits_sync();
    needs.glass_by = std::max(needs.glass_by, display.glass().decided_by());
  }
  return needs;
}

Judge::Answer Judge::answer(Rule rule) const {
  if (std::ranges::count(findings_, rule, &Finding::rule) > 0) return Answer::Broken;
  const auto is_promised = [&](const JudgedChip& chip) {
    const Part& part = *chip.device.part;
    return rules_of(part).contains(rule) && grade_of(rule, part) != Grade::Choice;
  };
  const bool held = std::ranges::any_of(options_.chips, is_promised) &&
                    !options_.waived.contains(rule) && evidence_ &&
                    evidence_->has(Bin::of(Bin::Group::Rule, rule));
  return held ? Answer::Held : Answer::NotShown;
}

void Judge::ChipChecks::reject(Finding finding) {
  if (finding.rule && judge.options_.waived.contains(*finding.rule)) return;
  finding.device = device;
  if (finding.time == Time{}) finding.time = judge.now_;
  if (std::ranges::count(judge.findings_, finding.rule, &Finding::rule) == 0) {
    judge.findings_.push_back(finding);
  }
  if (judge.observer_ != nullptr) judge.observer_->on_finding(finding);
}

void Judge::ChipChecks::accept(Compared compared) {
  compared.device = device;
  if (compared.frames != 0) {
    const Part& part = display.expected().part;
    const int known = Pattern{.known = compared.pixels}.known_pixels();
    Totals& totals = judge.totals_;
    totals.frames += compared.frames;
    totals.pixels += compared.frames * known;
    totals.waived_pixels += compared.frames * waived_pixels;
    totals.unknown_pixels +=
        compared.frames * std::max(part.coms * part.segs - known - waived_pixels, 0);
  }
  if (judge.evidence_) judge.evidence_->on_compared(judge.board_, compared);
  if (judge.observer_ != nullptr) judge.observer_->on_compared(compared);
}

void Judge::ChipChecks::calibrated(const Calibration& calibration) {
  if (judge.observer_ != nullptr) judge.observer_->on_calibrated(device, calibration);
}

Time promised_recovery(const Board& board) {
  for (int device = 0; device < board.size(); ++device) {
    if (board.chip(device).part().is_pcf()) return 1ms;
  }
  return 100us;
}

}  // namespace bl55
