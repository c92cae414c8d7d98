#include "run/portable/blink_judge.hpp"

#include <fmt/core.h>

namespace bl55 {

void BlinkJudge::restart() {
  const Picture& picture = steady_.picture;
  witness_.reset();
  showing_.reset();
  last_lit_ = last_edge_ = steady_.from;
  edges_ = 0;
  if (picture.kind != Picture::Kind::Driven || picture.blink_period == Time{}) return;
  for (int com = 0; com < picture.mux && !witness_; ++com) {
    const Columns blinking = (picture.shown.lit[com] ^ picture.other.lit[com]) &
                             picture.shown.known[com] & picture.other.known[com];
    if (blinking != 0) witness_ = {com, std::countr_zero(blinking)};
  }
}

void BlinkJudge::on_pins(Time time, const Pins& pins) {
  if (!witness_ || time < steady_.from) return;
  const Pixel pixel = *witness_;
  reach(time);
  if (std::abs(pins.seg(pixel.seg) - pins.com(pixel.com)) != full_level) return;
  if (showing_ == false) on_edge(time);
  showing_ = true;
  last_lit_ = time;
}

void BlinkJudge::reach(Time time) {
  if (!witness_) return;
  const Time gap = 3 * steady_.picture.frame;
  if (time > last_lit_ + gap) {
    if (showing_ == true) on_edge(last_lit_);
    showing_ = false;
  }
  if (time > last_edge_ + steady_.picture.blink_period + allowed() + gap) {
    reject(showing_ == true ? "it stays lit" : "it stays dark");
  }
}

// The two halves need not be equal, so a period runs from an edge to the next but one.
void BlinkJudge::on_edge(Time time) {
  if (++edges_ > 2) {
    const Time period = time - edge_before_;
    if (abs(period - steady_.picture.blink_period) > allowed()) {
      reject(fmt::format("{:.3f} s", to_seconds(period)));
    }
    court_.accept(Compared::Kind::BlinkPeriod);
  }
  edge_before_ = last_edge_;
  last_edge_ = time;
}

// 12% admits both readings where a datasheet gives two; an edge is seen to within a frame.
Time BlinkJudge::allowed() const {
  return scaled(steady_.picture.blink_period, 0.12) + steady_.picture.frame;
}

void BlinkJudge::reject(const std::string& actual) {
  const Pixel pixel = witness_.value_or(Pixel{});
  court_.reject({.signal = Finding::Signal::BlinkPeriod,
                 .index = pixel.seg,
                 .row = pixel.com,
                 .expected = fmt::format("{:.3f} s", to_seconds(steady_.picture.blink_period)),
                 .actual = actual,
                 .detail = fmt::format("measured on pixel com{}/seg{}", pixel.com, pixel.seg),
                 .rule = steady_.part->is_pcf() ? Rule::PcfBlink : Rule::BuBlink});
}

}  // namespace bl55
