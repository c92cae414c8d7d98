#include "run/portable/glass_judge.hpp"

#include <fmt/core.h>

#include <utility>

namespace bl55 {
namespace {

using Blink = Picture::Blink;
using Kind = Picture::Kind;

bool may_be_blank(const Picture& picture) {
  return picture.blink == Blink::Blanks || picture.blink == Blink::MayBlank;
}

}  // namespace

void GlassJudge::restart() {
  since_ = frame_from_ = steady_.from;
  frames_ = doubts_ = 0;
  judged_ = false;
  window_.clear();
  accepted_.clear();
}

void GlassJudge::on_pins(Time time, const Pins& pins) {
  reach(time);
  const Picture& picture = steady_.picture;
  const bool watching = time >= steady_.from && picture.kind != Kind::Unknown;
  if (watching) close_segment(time);
  const Pins before = std::exchange(pins_, pins);
  if (!watching) {
    blur_ = {};  // It belonged to this edge, and must not loosen a later window.
    return;
  }
  if (picture.kind == Kind::Dark) return judge_dark(time);
  if (!starts_frame(before, pins, picture.mux)) return;
  frame_from_ = time;
  if (frames_ == 2) judge_frames();
  if (frames_ == 1) {
    frames_ = 2;
    return;
  }
  frames_ = 1;
  window_.clear();
  earlier_blur_ = std::exchange(blur_, {});
}

void GlassJudge::reach(Time time) {
  const Kind kind = steady_.picture.kind;
  if (kind == Kind::Unknown || time <= frame_from_ + steady_.patience()) return;
  close_segment(time);
  if (kind == Kind::Dark) return judge_dark(time);
  judge_stall();
  window_.clear();
  frames_ = 0;
  frame_from_ = time;
}

void GlassJudge::close_segment(Time time) {
  if (time > since_) window_.push_back({pins_, time - since_});
  since_ = std::max(since_, time);
}

void GlassJudge::judge_dark(Time time) {
  const Picture& picture = steady_.picture;
  if (auto finding = check_pixels(window_, *steady_.part, picture.shown, picture.rule)) {
    court_.reject(*finding);
  }
  window_.clear();
  if (time < frame_from_ + 2 * picture.frame) return;
  frame_from_ = time;
  accept(Compared::Kind::Dark, picture.shown.known);
}

void GlassJudge::judge_frames() {
  const Picture& picture = steady_.picture;
  if (window_ == accepted_) return accept(Compared::Kind::Driven, accepted_as_->known);
  Tolerance tolerance = steady_.tolerance;
  tolerance.blur += std::max(blur_, earlier_blur_);
  const auto fits = [&](const Pattern& pattern) {
    auto finding = check_window(window_, *steady_.part, picture, pattern, tolerance);
    if (finding) return finding;
    if (tolerance.blur == Time{}) {
      accepted_ = window_;
      accepted_as_ = &pattern;
    }
    accept(Compared::Kind::Driven, pattern.known);
    return finding;
  };
  const std::optional<Finding> finding = fits(picture.shown);
  if (!finding || (picture.blink == Blink::Swaps && !fits(picture.other))) return;
  if (may_be_blank(picture) && !check_pixels(window_, *steady_.part, picture.other, picture.rule)) {
    doubts_ = 0;
    return;
  }
  doubt(*finding);
}

// No frame has started for too long. Only the blank half of a blink may look like that.
void GlassJudge::judge_stall() {
  const Picture& picture = steady_.picture;
  const Part& part = *steady_.part;
  if (may_be_blank(picture) && !check_pixels(window_, part, picture.other, picture.rule)) {
    doubts_ = 0;
    return;
  }
  if (steady_.tolerance.waived.contains(frame_rule(part))) return;
  doubt({.signal = Finding::Signal::FrameRate,
         .expected = rate_text(picture.frame),
         .actual = "under " + rate_text(steady_.patience()),
         .detail = fmt::format("com0 did not start a new slot for {:.1f} ms",
                               1e3 * to_seconds(steady_.patience())),
         .rule = frame_rule(part)});
}

// A window that straddles a blink edge fits neither half; two in a row can.
void GlassJudge::doubt(Finding finding) {
  if (steady_.picture.blink == Blink::None || ++doubts_ > 2) court_.reject(std::move(finding));
}

void GlassJudge::accept(Compared::Kind kind, const Glass& pixels) {
  doubts_ = 0;
  judged_ = true;
  court_.accept(kind, pixels);
}

}  // namespace bl55
