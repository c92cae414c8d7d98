#include "run/portable/window.hpp"

#include <fmt/core.h>

#include <cmath>

namespace bl55 {
namespace {

using Signal = Finding::Signal;
using Window = std::span<const Segment>;

// As a fraction of the drive voltage. One wrong twelfth on one pin in one polarity gives three
// times this as DC, and the datasheets allow silicon 0.006.
constexpr double voltage_tolerance = 0.01;

Time length_of(Window window) {
  Time length{};
  for (const Segment& segment : window) length += segment.length;
  return length;
}

Glass lit_in(Window window, const Part& part) {
  Glass lit{};
  for (const Segment& segment : window) add_lit_pixels(lit, part, segment.pins);
  return lit;
}

std::optional<Finding> check_spare_coms(Window window, const Part& part, int mux) {
  for (const Segment& segment : window) {
    for (int com = mux; com < part.coms; ++com) {
      const int twin = slot_of_com(com, mux);
      if (segment.pins.com(com) == segment.pins.com(twin)) continue;
      return Finding{.signal = Signal::Com,
                     .index = com,
                     .expected = std::to_string(segment.pins.com(twin)),
                     .actual = std::to_string(segment.pins.com(com)),
                     .detail = fmt::format("with mux {} it copies com{}", mux, twin),
                     .rule = Rule::PcfSpareCom};
    }
  }
  return std::nullopt;
}

std::optional<Finding> check_rate(Window window, const Part& part, const Picture& picture,
                                  const Tolerance& tolerance) {
  const Time frame = length_of(window) / 2;
  if (abs(frame - picture.frame) <= scaled(picture.frame, tolerance.frame) + tolerance.blur) {
    return std::nullopt;
  }
  return Finding{.signal = Signal::FrameRate,
                 .expected = rate_text(picture.frame),
                 .actual = rate_text(frame),
                 .rule = frame_rule(part)};
}

std::optional<Finding> check_inversion(Window window, const Picture& picture) {
  if (picture.mux == 1) return std::nullopt;
  int slots = 0;
  int flips_in_slots = 0;
  int flips = 0;
  int com = -1;
  int level = -1;
  bool flipped = false;
  for (const Segment& segment : window) {
    const int selected = selected_com(segment.pins, picture.mux);
    if (selected < 0) continue;
    const bool flips_here = level >= 0 && segment.pins.com(selected) != level;
    flips += flips_here ? 1 : 0;
    if (selected != com) {
      ++slots;
      flipped = false;
    } else if (flips_here && !flipped) {
      ++flips_in_slots;
      flipped = true;
    }
    com = selected;
    level = segment.pins.com(selected);
  }
  const bool by_slot = flips_in_slots == slots;
  const bool by_frame = flips_in_slots == 0 && flips >= 1 && flips <= 2;
  if (picture.frame_inversion ? by_frame : by_slot) return std::nullopt;
  const char* const in_slots = "both polarities in each slot";
  const char* const in_frames = "one polarity a frame, alternating";
  return Finding{.signal = Signal::Inversion,
                 .expected = picture.frame_inversion ? in_frames : in_slots,
                 .actual = by_slot      ? in_slots
                           : by_frame   ? in_frames
                           : flips == 0 ? "none"
                                        : "neither kind",
                 .rule = Rule::DriveInversion};
}

// From the level table, for the column as it is lit; on BL55072A at 1/2 bias the rest of it counts.
double expected_rms(const Picture& picture, const Glass& lit, int com, int seg) {
  double sum = 0;
  for (int slot = 0; slot < picture.mux; ++slot) {
    const int seg_level = (lit[slot] & column_bit(seg)) != 0 ? full_level : picture.levels.seg_off;
    const int across = seg_level - (slot == com ? 0 : picture.levels.other_com);
    sum += across * across;
  }
  return std::sqrt(sum / picture.mux) / full_level;
}

std::optional<Finding> check_voltages(Window window, const Part& part, const Picture& picture,
                                      const Tolerance& tolerance) {
  const double length = to_seconds(length_of(window));
  const double allowed = voltage_tolerance + 4 * to_seconds(tolerance.blur) / length;
  const Glass lit = lit_in(window, part);
  for (int com = 0; com < picture.mux; ++com) {
    for (int seg = 0; seg < part.segs; ++seg) {
      double mean = 0;
      double square = 0;
      for (const Segment& segment : window) {
        const double across = (segment.pins.seg(seg) - segment.pins.com(com)) / double{full_level};
        const double share = to_seconds(segment.length) / length;
        mean += across * share;
        square += across * across * share;
      }
      const auto wrong = [&](Signal signal, double expected, double actual, Rule rule) {
        return Finding{.signal = signal,
                       .index = seg,
                       .row = com,
                       .expected = fmt::format("{:.3f}", expected),
                       .actual = fmt::format("{:.3f}", actual),
                       .detail = "as a fraction of the drive voltage, over two frames",
                       .rule = rule};
      };
      const double rms = expected_rms(picture, lit, com, seg);
      if (std::abs(std::sqrt(square) - rms) > allowed &&
          !tolerance.waived.contains(Rule::DriveLevels)) {
        return wrong(Signal::Rms, rms, std::sqrt(square), Rule::DriveLevels);
      }
      if (std::abs(mean) > allowed) return wrong(Signal::Dc, 0, mean, Rule::DriveInversion);
    }
  }
  return std::nullopt;
}

}  // namespace

int selected_com(const Pins& pins, int mux) {
  for (int com = 0; com < mux; ++com) {
    if (pins.com(com) == 0 || pins.com(com) == full_level) return com;
  }
  return -1;
}

bool starts_frame(const Pins& before, const Pins& after, int mux) {
  if (mux == 1) return before.com(0) != full_level && after.com(0) == full_level;
  return selected_com(before, 1) != 0 && selected_com(after, 1) == 0;
}

std::optional<Finding> check_pixels(Window window, const Part& part, const Pattern& pattern,
                                    Rule rule) {
  const Glass lit = lit_in(window, part);
  for (int com = 0; com < part.coms; ++com) {
    const Columns wrong = (lit[com] ^ pattern.lit[com]) & pattern.known[com];
    if (wrong == 0) continue;
    const int seg = std::countr_zero(wrong);
    const bool is_lit = (lit[com] & column_bit(seg)) != 0;
    return Finding{.signal = Signal::Pixel,
                   .index = seg,
                   .row = com,
                   .expected = is_lit ? "dark" : "lit",
                   .actual = is_lit ? "lit" : "dark",
                   .rule = rule};
  }
  return std::nullopt;
}

std::optional<Finding> check_window(Window window, const Part& part, const Picture& picture,
                                    const Pattern& pattern, const Tolerance& tolerance) {
  for (auto& finding :
       std::array{check_spare_coms(window, part, picture.mux),
                  check_pixels(window, part, pattern, picture.rule),
                  check_inversion(window, picture), check_rate(window, part, picture, tolerance),
                  check_voltages(window, part, picture, tolerance)}) {
    if (finding && !(finding->rule && tolerance.waived.contains(*finding->rule))) return finding;
  }
  return std::nullopt;
}

Rule frame_rule(const Part& part) { return part.is_pcf() ? Rule::PcfFrame : Rule::BuFrame; }

std::string rate_text(Time frame) { return fmt::format("{:.2f} Hz", 1 / to_seconds(frame)); }

}  // namespace bl55
