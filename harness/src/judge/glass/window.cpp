#include "judge/glass/window.hpp"

#include <fmt/core.h>

#include <cmath>

namespace bl55 {
namespace {

using Signal = Finding::Signal;

// A voltage that is further from both right ones is a wrong level, and not a wrong pixel.
constexpr float level_margin = 0.12F;
// A share of X that may be the transitions of gates with delays.
constexpr float brief_undefined = 0.005F;

Finding voltage_finding(Signal signal, int com, int seg, std::string expected, double actual,
                        Rule rule) {
  return {.signal = signal,
          .index = seg,
          .row = com,
          .expected = std::move(expected),
          .actual = fmt::format("{:.3f}", actual),
          .detail = "as a fraction of the drive voltage, over whole frames",
          .rule = rule};
}

std::optional<Finding> check_inversion(std::span<const ScanPhase> phases, const Picture& picture) {
  if (picture.mux == 1) return std::nullopt;
  int slots = 0;
  int flips_in_slots = 0;
  int flips = 0;
  bool flipped = false;
  const ScanPhase* before = nullptr;
  for (const ScanPhase& phase : phases.first(phases.size() - 1)) {
    if (phase.selected() == 0) continue;
    const bool flips_here = before != nullptr && (phase.high != 0) != (before->high != 0);
    flips += flips_here ? 1 : 0;
    if (phase.starts_slot) {
      ++slots;
      flipped = false;
    } else if (flips_here && !std::exchange(flipped, true)) {
      ++flips_in_slots;
    }
    before = &phase;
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

}  // namespace

Window::Window(const Expected& expected, const History& history, Time from, Time to, unsigned coms)
    : expected_(expected),
      coms_(coms & history.coms()),
      segs_(history.segs()),
      scale_(static_cast<float>(1 / (Voltages::full * expected.picture().upper_rail))) {
  const int mux = expected.picture().mux;
  if (mux != 0 && !holds(Rule::PcfSpareCom)) coms_ &= (1U << mux) - 1;
  for (int com = 0; com < expected.part.coms; ++com) {
    if (has_row(com)) mean_[com] = square_[com] = selected_[com] = {};
  }
  const float per_time = 1 / static_cast<float>((to - from).count());
  history.visit(from, to, [&](const History::Entry& entry, Time length) {
    add(entry, per_time * static_cast<float>(length.count()));
  });
  for (int com = 0; com < expected.part.coms; ++com) {
    if (selected_share_[com] == 0) continue;
    const float weight = 1 / selected_share_[com];
    for (float& sum : selected_[com]) sum *= weight;
  }
}

void Window::add(const History::Entry& entry, float share) {
  const auto& pins = entry.pins.pins;
  const float scale = scale_;
  const int mux = expected_.picture().mux;
  Row segs;
  for (int seg = 0; seg < max_segs; ++seg) segs[seg] = scale * pins[max_coms + seg];
  for (unsigned rest = coms_; rest != 0; rest &= rest - 1) {
    const int com = std::countr_zero(rest);
    const float level = scale * pins[com];
    for (int seg = 0; seg < max_segs; ++seg) {
      const float across = segs[seg] - level;
      mean_[com][seg] += across * share;
      square_[com][seg] += across * across * share;
    }
    if (is_near_rail(level)) {
      selected_share_[com] += share;
      for (int seg = 0; seg < max_segs; ++seg) {
        selected_[com][seg] += std::abs(segs[seg] - level) * share;
      }
    }
    if (mux != 0 && com >= mux) {
      from_twin_[com] += std::abs(level - scale * pins[slot_of_com(com, mux)]) * share;
    }
  }
  if (entry.undefined == 0) return;
  if (!undefined_share_) undefined_share_.emplace();
  for (int pin = 0; pin < Voltages::count; ++pin) {
    if ((entry.undefined >> pin & 1) != 0) (*undefined_share_)[pin] += share;
  }
}

Glass Window::observed() const {
  Glass pixels{};
  for (int com = 0; com < max_coms; ++com) pixels[com] = has_row(com) ? segs_ : 0;
  return pixels;
}

PinSet Window::undefined_for(float share) const {
  PinSet pins = 0;
  for (int pin = 0; undefined_share_ && pin < Voltages::count; ++pin) {
    if ((*undefined_share_)[pin] > share) pins |= PinSet{1} << pin;
  }
  return pins;
}

std::optional<Finding> Window::check_defined(Columns known, float share) const {
  const PinSet wrong = undefined_for(share) & (coms_ | known << max_coms);
  if (wrong == 0 || !holds(Rule::DriveDefined)) return std::nullopt;
  return pin_finding(std::countr_zero(wrong), "a level", "X", Rule::DriveDefined);
}

std::optional<Finding> Window::check_pixels(const Pattern& pattern, const Pattern& also,
                                            const Glass& skipped) const {
  const Picture& picture = expected_.picture();
  const float dark_up_to = static_cast<float>(picture.levels.seg_off) / full_level + level_margin;
  for (unsigned rest = coms_; rest != 0; rest &= rest - 1) {
    const int com = std::countr_zero(rest);
    const Columns judged = pattern.known[com] & also.known[com] & segs_ & ~skipped[com] &
                           ~(pattern.lit[com] ^ also.lit[com]) &
                           ~(undefined_for(0.05F) >> max_coms);
    Columns lit = 0;
    Columns dark = 0;
    for (int seg = 0; seg < max_segs; ++seg) {
      lit |= Columns{selected_[com][seg] > 1 - level_margin} << seg;
      dark |= Columns{selected_[com][seg] < dark_up_to} << seg;
    }
    // Without drive.levels there are no right voltages, only higher and lower ones.
    for (int seg = 0; !holds(Rule::DriveLevels) && seg < max_segs; ++seg) {
      (is_lit(com, seg) ? lit : dark) |= column_bit(seg);
    }
    const Columns wrong = judged & ((pattern.lit[com] & dark) | (~pattern.lit[com] & lit));
    if (wrong == 0) continue;
    const int seg = std::countr_zero(wrong);
    return Finding{.signal = Signal::Pixel,
                   .index = seg,
                   .row = com,
                   .expected = is_lit(com, seg) ? "dark" : "lit",
                   .actual = is_lit(com, seg) ? "lit" : "dark",
                   .rule = picture.rule};
  }
  if (std::popcount(coms_) != 1) return std::nullopt;
  const int com = std::countr_zero(coms_);
  return check_defined(pattern.known[com] & also.known[com] & ~skipped[com], 0.5F);
}

std::optional<Finding> Window::check_coms() const {
  const int mux = expected_.picture().mux;
  for (int com = 0; com < expected_.part.coms; ++com) {
    if (!has_row(com)) continue;
    const int twin = slot_of_com(com, mux);
    if (has_row(twin) && from_twin_[com] > 4 * expected_.options.voltage_tolerance) {
      Finding finding =
          pin_finding(com, fmt::format("a copy of com{}", twin), "other levels", Rule::PcfSpareCom);
      finding.detail = fmt::format("it is spare with mux {}", mux);
      return finding;
    }
    if (selected_share_[com] == 0 && holds(Rule::DriveLevels)) {
      return pin_finding(com, "selected once a frame", "never at a rail", Rule::DriveLevels);
    }
  }
  return std::nullopt;
}

// A dark pixel in static mode has no voltage, so the square root makes much of the briefest skew.
// Such pulses get the mean square that the tolerance leaves to a dark pixel at 1/3 bias.
bool Window::has_only_pulses(int com, int seg, double allowed) const {
  return selected_share_[com] > 0.9F && selected_[com][seg] <= allowed &&
         square_[com][seg] <= allowed * 2 / 3;
}

std::optional<Finding> Window::check_voltages(const Pattern& pattern, Columns segs,
                                              double slack) const {
  const Picture& picture = expected_.picture();
  const auto allowed = static_cast<float>(expected_.options.voltage_tolerance + slack);
  const auto squared = [](int twelfths) { return static_cast<float>(twelfths * twelfths) / 144; };
  // A slot's share of the mean square, by whether the SEG pin is on.
  const std::array own{squared(picture.levels.seg_off), 1.0F};
  const std::array others{squared(picture.levels.seg_off - picture.levels.other_com),
                          squared(full_level - picture.levels.other_com)};
  const unsigned active = (1U << picture.mux) - 1;
  // Only on BL55072A at 1/2 bias do the other pixels of the column count.
  const bool needs_column = others[0] != others[1];
  const bool judges_rms = holds(Rule::DriveLevels) && (!needs_column || (~coms_ & active) == 0);
  const bool judges_dc = holds(Rule::DriveInversion);
  const auto on = [&](int com, int seg) {
    const Columns bit = column_bit(seg);
    return (pattern.known[com] & bit) != 0 ? (pattern.lit[com] & bit) != 0 : is_lit(com, seg);
  };
  const float per_slot = 1 / static_cast<float>(picture.mux);
  const float rest_of_column = static_cast<float>(picture.mux - 1) * others[0];
  const std::array plain_rms{std::sqrt((own[0] + rest_of_column) * per_slot),
                             std::sqrt((own[1] + rest_of_column) * per_slot)};
  for (unsigned coms = coms_; coms != 0; coms &= coms - 1) {
    const int com = std::countr_zero(coms);
    for (Columns rest = segs; rest != 0; rest &= rest - 1) {
      const int seg = std::countr_zero(rest);
      float rms = plain_rms[on(com, seg)];
      if (needs_column && judges_rms) {
        float sum = 0;
        for (int slot = 0; slot < picture.mux; ++slot)
          sum += (slot == com ? own : others)[on(slot, seg)];
        rms = std::sqrt(sum * per_slot);
      }
      const float square = square_[com][seg];
      const float least = std::max(rms - allowed, 0.0F);
      const bool is_wrong = square < least * least || square > (rms + allowed) * (rms + allowed);
      if (judges_rms && is_wrong && !(rms == 0 && has_only_pulses(com, seg, allowed))) {
        return voltage_finding(Signal::Rms, com, seg, fmt::format("{:.3f}", rms), std::sqrt(square),
                               Rule::DriveLevels);
      }
      if (judges_dc && std::abs(mean_[com][seg]) > allowed) {
        return voltage_finding(Signal::Dc, com, seg, "0.000", mean_[com][seg],
                               Rule::DriveInversion);
      }
    }
  }
  return std::nullopt;
}

std::optional<Finding> Window::check_driven(std::span<const ScanPhase> phases,
                                            const Pattern& pattern, const Glass& skipped,
                                            double slack) const {
  const Picture& picture = expected_.picture();
  Columns steady = segs_;
  Columns known = segs_;
  for (int com = 0; com < picture.mux; ++com) {
    steady &= ~skipped[com];
    known &= pattern.known[com];
  }
  std::optional<Finding> finding = check_defined(known & steady, brief_undefined);
  if (!finding) finding = check_coms();
  if (!finding) finding = check_pixels(pattern, pattern, skipped);
  if (!finding && holds(Rule::DriveInversion)) finding = check_inversion(phases, picture);
  if (finding) return finding;
  return check_voltages(pattern, steady & ~(undefined_for(brief_undefined) >> max_coms), slack);
}

std::optional<Finding> Window::check_dark(bool whole_turns, double slack) const {
  const Picture& picture = expected_.picture();
  const Pattern dark{.known = observed()};
  if (auto finding = check_defined(segs_, brief_undefined)) return finding;
  if (auto finding = check_pixels(dark, dark, {})) return finding;
  if (!holds(Rule::DriveOff)) return std::nullopt;
  const double allowed = expected_.options.voltage_tolerance + slack;
  for (unsigned coms = coms_; coms != 0; coms &= coms - 1) {
    const int com = std::countr_zero(coms);
    for (Columns rest = segs_; rest != 0; rest &= rest - 1) {
      const int seg = std::countr_zero(rest);
      const double mean = mean_[com][seg];
      const double square = square_[com][seg];
      if (square == 0) continue;
      const double left_over = whole_turns ? 0 : std::sqrt(std::max(square - mean * mean, 0.0)) / 2;
      if (std::abs(mean) > allowed + left_over) {
        return voltage_finding(Signal::Dc, com, seg, "0.000", mean, Rule::DriveOff);
      }
      if (std::sqrt(square) > picture.dark_rms + allowed && !has_only_pulses(com, seg, allowed)) {
        return voltage_finding(Signal::Rms, com, seg,
                               fmt::format("at most {:.3f}", picture.dark_rms), std::sqrt(square),
                               Rule::DriveOff);
      }
    }
  }
  return std::nullopt;
}

}  // namespace bl55
