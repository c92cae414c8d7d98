#include "judge/glass/glass_check.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace bl55 {
namespace {

using Blink = Picture::Blink;
using Kind = Picture::Kind;

constexpr unsigned every_com = 0xFF;
// How long a chip may take to show a write.
constexpr int frames_to_show = 3;

bool may_be_blank(const Picture& picture) {
  return picture.blink == Blink::Blanks || picture.blink == Blink::MayBlank;
}

// Unknown pixels, and those just written, fit either half of a blink.
bool tells_halves_apart(const Picture& picture, const Glass& observed, const Glass& unsettled) {
  for (int com = 0; com < max_coms; ++com) {
    const Columns sure =
        picture.shown.known[com] & picture.other.known[com] & observed[com] & ~unsettled[com];
    if ((sure & (picture.shown.lit[com] ^ picture.other.lit[com])) != 0) return true;
  }
  return false;
}

// Each of the four edges that bound a slot may be off.
double slack_for(Time error, Time length) { return 4 * to_seconds(error) / to_seconds(length); }

// The last phase only marks the end.
bool selects_each_com_alike(std::span<const ScanPhase> phases) {
  const auto whole = phases.first(phases.size() - 1);
  const auto count = [&](const ScanPhase& phase) {
    return std::ranges::count(whole, phase.selected(), &ScanPhase::selected);
  };
  return std::ranges::all_of(whole, [&](const ScanPhase& phase) {
    return phase.selected() == 0 || count(phase) == count(whole.front());
  });
}

}  // namespace

void GlassCheck::restart(Time now) {
  finish();
  order_.restart();
  fit_ends_turn_ = true;
  writes_.clear();
  blink_misfit_.reset();
  blink_edge_.reset();
  driven_half_ = nullptr;
  fit_until_ = counted_until_ = now;
  next_look_ = expected_.picture().kind == Kind::Unknown ? Time::max() : now;
  await(now, now);
}

void GlassCheck::on_write(Time now, const Picture& before) {
  writes_.add(before, expected_.picture(), now + frames_to_show * expected_.frames().longest);
}

void GlassCheck::finish() {
  if (!disturbance_) return;
  Finding finding = *std::exchange(disturbance_, std::nullopt);
  finding.rule = Rule::DriveWrite;
  finding.detail = "for a while after a write that should not change it";
  reporter_.reject(std::move(finding));
}

void GlassCheck::await(Time start, Time end) {
  awaited_start_ = std::max(awaited_start_, start);
  awaited_end_ = end;
  judged_ = false;
  if (next_look_ != Time::max()) next_look_ = std::min(next_look_, end);
}

void GlassCheck::set_timing_error(Time now, Time error) {
  error_ = error;
  error_at_ = now;
}

Time GlassCheck::timing_error(Time start) const {
  return start <= error_at_ + error_ ? error_ : Time{};
}

// Two frames to judge, one to find where they start, and one to spare. A blink's edges spoil more.
Time GlassCheck::overdue_at() const {
  const int frames = expected_.picture().blink == Blink::None ? 4 : 7;
  return std::max(fit_until_, expected_.strict_from) + frames * expected_.frames().longest;
}

Time GlassCheck::decided_by() const {
  const Time from = std::max({expected_.strict_from, writes_.settled(), awaited_end_});
  return from + (expected_.picture().blink == Blink::None ? 5 : 8) * expected_.frames().longest;
}

void GlassCheck::on_phase(const Window& ended) {
  const std::span<const ScanPhase> phases = finder_.phases();
  const Time end = phases.back().start;
  check_phase(ended, phases[phases.size() - 2].start, end);
  order_.on_phase(phases.back(), timing_error(end - expected_.frame()));
  check_turns();
}

// An edge of a blink may fall inside a phase, but not in one frame after another.
bool GlassCheck::may_hold_blink_edge(const Window& phase, Time start) {
  const Picture& picture = expected_.picture();
  if (picture.blink == Blink::None) return false;
  Glass skipped = writes_.unsettled(start);
  for (int com = 0; com < max_coms; ++com) {
    skipped[com] |= (picture.shown.lit[com] ^ picture.other.lit[com]) | ~picture.other.known[com];
  }
  if (phase.check_pixels(picture.shown, picture.shown, skipped)) return false;
  if (!blink_edge_ || start > *blink_edge_ + 3 * expected_.frames().longest) blink_edge_ = start;
  return start < *blink_edge_ + expected_.frames().shortest * 3 / 4;
}

void GlassCheck::check_phase(const Window& ended, Time start, Time end) {
  if (start < expected_.strict_from) return;
  const Picture& picture = expected_.picture();
  const Pattern& also = picture.blink == Blink::None ? picture.shown : picture.other;
  const Glass unsettled = writes_.unsettled(start);
  if (auto finding = ended.check_pixels(picture.shown, also, unsettled)) {
    if (!may_hold_blink_edge(ended, start)) on_misfit(*std::move(finding), start, end);
    return;
  }
  if (start >= writes_.change_settled() || picture.blink != Blink::None) return;
  const Glass observed = ended.observed();
  for (int com = 0; com < max_coms; ++com) {
    if ((observed[com] & picture.shown.lit[com] & ~unsettled[com]) == 0) continue;
    return reporter_.accept({.kind = Compared::Kind::Undisturbed});
  }
}

// One frame that fits is enough. But two unchanged frames may cancel each other's DC, so only two
// can fail.
void GlassCheck::check_turns() {
  const Picture& picture = expected_.picture();
  const bool reordered = order_.has_changed();
  const int fewest = picture.frame_inversion || reordered ? 2 : 1;
  std::span<const ScanPhase> phases = reordered ? order_.ended_frames() : finder_.turns(fewest);
  if (phases.empty()) return;
  const Time end = phases.back().start;
  const bool awaited = !judged_ && end >= awaited_end_ && phases.front().start >= awaited_start_;
  // Frames in a changed order need not end where a turn begins, and no time may go unjudged.
  if (reordered) fit_ends_turn_ = false;
  if (!awaited && fit_ends_turn_ && phases.front().start < fit_until_) return;
  int turns = fewest;
  Fit result = fit(phases, turns);
  if (result.finding && turns == 1) {
    phases = finder_.turns(++turns);
    if (phases.empty()) return;
    result = fit(phases, turns);
  }
  const Time start = phases.front().start;
  if (!result.finding) {
    fit_ends_turn_ = !reordered;
    if (result.whole && result.whole->kind == Compared::Kind::Driven &&
        start >= expected_.strict_from)
      expected_.adopt_frame((end - start) / turns);
    check_inside_half(result.half, start, end);
    return on_fit(result.whole, start, end);
  }
  if (picture.blink == Blink::None) return on_misfit(*result.finding, start, end);
  if (!blink_misfit_ && start >= expected_.strict_from) blink_misfit_ = result.finding;
}

// A half of a blink lasts for four frames or more. So what fitted neither half, between nearer
// frames of one and the same, was no edge.
void GlassCheck::check_inside_half(const Pattern* half, Time start, Time end) {
  const Pattern* before = std::exchange(driven_half_, half);
  const bool is_near =
      start - std::exchange(driven_until_, end) < expected_.frames().shortest * 7 / 2;
  if (!blink_misfit_ || half == nullptr || half != before || !is_near) return;
  if (expected_.picture().blink_period == Time{}) return;
  reporter_.reject(*blink_misfit_);
}

GlassCheck::Fit GlassCheck::fit(std::span<const ScanPhase> phases, int turns) {
  const Picture& picture = expected_.picture();
  const Time start = phases.front().start;
  const Time length = phases.back().start - start;
  const Time error = timing_error(start);
  // Averaging rounds off the edges of every phase, which takes a little from the RMS voltage.
  const Time rounded = expected_.chip.resolution * 2 * picture.mux * turns;
  const double slack = slack_for(error, length) + to_seconds(rounded) / to_seconds(length) / 4;
  const Window window(expected_, history_, start, start + length, every_com);
  if (picture.kind == Kind::Dark) {
    // A dark scan may change its order too. Its turns are then not whole frames, and one slot more
    // or less can add this much to the RMS voltage.
    constexpr double odd_slot = 0.06;
    const bool whole = turns == 1 || selects_each_com_alike(phases);
    if (auto finding = window.check_dark(whole, whole ? slack : slack + odd_slot)) return {finding};
    return {.whole = compared(window, picture.shown, start, turns)};
  }
  if (!expected_.frame_is_measured() && start >= expected_.strict_from && error == Time{}) {
    expected_.measure_frame(length / turns);
    reporter_.calibrated(expected_.calibration());
  }
  const std::optional<Finding> wrong_rate = check_rate(length / turns, error);
  const bool halves_differ =
      picture.blink != Blink::None &&
      tells_halves_apart(picture, window.observed(), writes_.unsettled(start));
  const auto fit_to = [&](const Pattern& pattern) -> Fit {
    const Pattern* half = halves_differ ? &pattern : nullptr;
    std::optional<Finding> finding = window.check_driven(phases, pattern, {}, slack);
    if (!finding && !wrong_rate)
      return {.whole = compared(window, pattern, start, turns), .half = half};
    const Glass unsettled = writes_.unsettled(start);
    if (finding && unsettled != Glass{})
      finding = window.check_driven(phases, pattern, unsettled, slack);
    // Wrong slots make for a wrong rate, and a wrong rate can make for wrong voltages.
    const bool about_voltage = finding && (finding->signal == Finding::Signal::Rms ||
                                           finding->signal == Finding::Signal::Dc);
    return {.finding = !finding || (about_voltage && wrong_rate) ? wrong_rate : finding,
            .half = half};
  };
  Fit shown = fit_to(picture.shown);
  if (!shown.finding) return shown;
  if (picture.blink == Blink::Swaps) {
    if (Fit other = fit_to(picture.other); !other.finding) return other;
  }
  if (!may_be_blank(picture)) return shown;
  std::optional<Finding> blank = window.check_dark(true, slack);
  if (!blank) return {};
  if (blank->signal != Finding::Signal::Dc || shown.finding->signal != Finding::Signal::Pixel)
    return shown;
  blank->detail = "in the blank half of a blink";
  blank->rule = Rule::DriveInversion;
  return {blank};
}

std::optional<Finding> GlassCheck::check_rate(Time frame, Time error) const {
  const TimeRange right = expected_.frames();
  if (right.holds(frame, error + 2 * expected_.chip.resolution)) return std::nullopt;
  Finding finding = stall();
  finding.actual = rate_text(frame);
  finding.detail.clear();
  return finding;
}

// Under a waiver of the frame rate, a scan that does not go round still gives wrong voltages.
Finding GlassCheck::stall() const {
  const TimeRange right = expected_.frames();
  const Rule rule = frame_rule(expected_.part);
  const bool waived = expected_.options.waived.contains(rule);
  const bool is_range = waived || !expected_.frame_is_measured();
  return {.signal = Finding::Signal::FrameRate,
          .expected = is_range ? rate_text(right.longest) + " to " + rate_text(right.shortest)
                               : rate_text(expected_.frame()),
          .actual = "no frames",
          .detail = "the COM pins are not selected in turn",
          .rule = waived ? Rule::DriveLevels : rule};
}

// For pins that show no frames: those of a dark display may rest, and those of a driven one not.
void GlassCheck::look_at_stretch(Time time) {
  const Picture& picture = expected_.picture();
  const bool awaited = !judged_ && time >= awaited_end_;
  next_look_ = time + (awaited ? expected_.frame() / 8 : expected_.frame());
  if (!judged_ && !awaited) next_look_ = std::min(next_look_, awaited_end_);
  if (picture.kind == Kind::Dark) return look_at_dark(time, awaited);
  const Time start = time - expected_.frame();
  const bool rests = finder_.phases().back().start <= start;
  if (may_be_blank(picture) && (rests || fit_until_ <= start - expected_.frame())) {
    const auto finding = Window(expected_, history_, start, time, every_com).check_dark(false, 0);
    if (!finding) return on_fit(std::nullopt, start, time);
    // It may take two frames to cancel the DC.
    const Time earlier = start - expected_.frame();
    if (!Window(expected_, history_, earlier, time, every_com).check_dark(false, 0))
      return on_fit(std::nullopt, earlier, time);
    const bool has_stopped = finder_.phases().back().start <= time - expected_.frames().longest;
    if (has_stopped && start >= expected_.strict_from) blink_misfit_ = finding;
  }
  if (time < overdue_at()) return;
  if ((history_.coms() & ((1U << picture.mux) - 1)) == 0) return on_fit(std::nullopt, start, time);
  Finding finding = std::exchange(blink_misfit_, std::nullopt).value_or(stall());
  if (const PinSet undefined = history_.latest().undefined & history_.coms(); undefined != 0) {
    finding = pin_finding(std::countr_zero(undefined), "a level", "X", Rule::DriveDefined);
  }
  on_misfit(std::move(finding), start, time);
}

void GlassCheck::look_at_dark(Time time, bool awaited) {
  const Time frame = expected_.frame();
  const Time resting_since = finder_.phases().back().start;
  const Time start =
      std::max({resting_since, awaited ? awaited_start_ : fit_until_, time - 2 * frame});
  if (time - start >= frame) {
    const Window window(expected_, history_, start, time, every_com);
    const int frames = static_cast<int>((time - std::max(start, counted_until_)) / frame);
    if (!window.check_dark(false, 0))
      return on_fit(compared(window, expected_.picture().shown, start, frames), start, time);
  }
  const Time since = time - 2 * expected_.frames().longest;
  const bool has_rested = since >= std::max({resting_since, fit_until_, expected_.strict_from});
  if (!has_rested && time < overdue_at()) return;
  if (auto finding = Window(expected_, history_, since, time, every_com).check_dark(false, 0))
    return on_misfit(*std::move(finding), since, time);
  on_fit(std::nullopt, since, time);
}

Compared GlassCheck::compared(const Window& window, const Pattern& pattern, Time start,
                              int frames) const {
  const bool dark = expected_.picture().kind == Kind::Dark;
  Compared result{.kind = dark ? Compared::Kind::Dark : Compared::Kind::Driven,
                  .pixels = window.observed(),
                  .since = start,
                  .frames = dark || start >= counted_until_ ? frames : 0};
  if (expected_.picture().upper_rail != 1) result.registers = {Register::Evr};
  for (int com = 0; com < max_coms; ++com) result.pixels[com] &= pattern.known[com];
  return result;
}

void GlassCheck::on_fit(const std::optional<Compared>& whole, Time start, Time end) {
  fit_until_ = end;
  blink_misfit_.reset();
  if (!whole) return;
  if (disturbance_ && start >= disturbance_->time) finish();
  const bool rate_is_sure = expected_.picture().kind == Kind::Dark ||
                            (expected_.frame_is_measured() && timing_error(start) == Time{});
  judged_ |= start >= awaited_start_ && end >= awaited_end_ && rate_is_sure && !disturbance_;
  if (whole->frames != 0) counted_until_ = end;
  reporter_.accept(*whole);
}

void GlassCheck::on_misfit(Finding finding, Time start, Time end) {
  judged_ = false;
  if (start < expected_.strict_from) return;
  finding.time = end;
  if (start < writes_.settled()) {
    fit_until_ = std::max(fit_until_, start);
    if (!disturbance_) disturbance_ = std::move(finding);
    return;
  }
  disturbance_.reset();
  fit_until_ = end;
  reporter_.reject(std::move(finding));
}

}  // namespace bl55
