#include "judge/glass/blink_check.hpp"

#include <fmt/core.h>

namespace bl55 {

void BlinkCheck::restart(Time from) {
  const Picture& picture = expected_.picture();
  pixel_.reset();
  showing_.reset();
  from_ = last_lit_ = last_edge_ = from;
  edges_ = 0;
  const bool blinks = picture.kind == Picture::Kind::Driven && picture.blink_period != Time{};
  const Time longest = blinks ? expected_.blink_periods().longest : Time{};
  // A chip may finish the period that it is in before it takes up another rate.
  if (const Time old = std::exchange(longest_period_, longest); old != Time{} && old != longest)
    old_blink_ends_ = std::max(old_blink_ends_, from + old);
  if (!blinks) return;
  for (int com = 0; com < picture.mux && !pixel_; ++com) {
    const Columns blinking = (picture.shown.lit[com] ^ picture.other.lit[com]) &
                             picture.shown.known[com] & picture.other.known[com] & history_.segs();
    if (blinking != 0 && (history_.coms() >> com & 1) != 0)
      pixel_ = {com, std::countr_zero(blinking)};
  }
}

void BlinkCheck::on_write(const Picture& before, Time settled) {
  const auto is_kept = [&](const Pattern& was, const Pattern& now) {
    const Columns kept = now.known[pixel_->com] & ~(now.lit[pixel_->com] ^ was.lit[pixel_->com]);
    return (kept & column_bit(pixel_->seg)) != 0;
  };
  const Picture& picture = expected_.picture();
  if (!pixel_ || !is_kept(before.shown, picture.shown) || !is_kept(before.other, picture.other))
    restart(settled);
}

void BlinkCheck::on_phase(const Window& ended, Time start) {
  if (!pixel_ || start < from_ || ended.observed()[pixel_->com] == 0) return;
  if (!ended.is_lit(pixel_->com, pixel_->seg)) return;
  if (showing_ == false) on_edge(start);
  showing_ = true;
  last_lit_ = start;
}

void BlinkCheck::reach(Time time) {
  if (!pixel_) return;
  const Time gap = 3 * expected_.frames().longest;
  if (time > last_lit_ + gap) {
    if (showing_ == true) on_edge(last_lit_);
    showing_ = false;
  }
  const Time due = last_edge_ + expected_.blink_periods().longest;
  if (pixel_ && time > std::max(due, old_blink_ends_) + gap) {
    reject(showing_ == true ? "it stays lit" : "it stays dark");
  }
}

// The two halves need not be equal, so a period runs from an edge to the next but one.
void BlinkCheck::on_edge(Time time) {
  const Time period = time - std::exchange(edge_before_, std::exchange(last_edge_, time));
  if (++edges_ < 3) return;
  if (!expected_.blink_is_measured()) {
    expected_.measure_blink(period);
    reporter_.calibrated(expected_.calibration());
  }
  if (!expected_.blink_periods().holds(period)) {
    if (time - period < old_blink_ends_) {
      edges_ = 2;
      return;
    }
    return reject(fmt::format("{:.3f} s", to_seconds(period)));
  }
  timed_period_ = expected_.picture().blink_period;
  reporter_.accept({.kind = Compared::Kind::BlinkPeriod});
}

void BlinkCheck::reject(const std::string& actual) {
  const Pixel pixel = std::exchange(pixel_, std::nullopt).value_or(Pixel{});
  std::string detail = fmt::format("measured on pixel com{}/seg{}", pixel.com, pixel.seg);
  if (!expected_.options.true_time) detail += "; a blink that counts clk_i needs `pacing: real`";
  reporter_.reject({.signal = Finding::Signal::BlinkPeriod,
                    .index = pixel.seg,
                    .row = pixel.com,
                    .expected = fmt::format("{:.3f} s", to_seconds(expected_.blink_period())),
                    .actual = actual,
                    .detail = std::move(detail),
                    .rule = blink_rule(expected_.part)});
}

}  // namespace bl55
