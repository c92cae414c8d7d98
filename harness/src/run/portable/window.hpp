#pragma once

#include "bl55/play/finding.hpp"
#include "judge/picture.hpp"

namespace bl55 {

/// A clone's pins for as long as they stood still.
struct Segment {
  Pins pins{};
  Time length{};

  bool operator==(const Segment&) const = default;
};

/// How far a window's measurements may be from the rules'.
struct Tolerance {
  double frame = 0.03;  ///< As a fraction.
  Time blur{};          ///< How far an edge's time may be off.
  RuleSet waived{};
};

/// The first of `mux` COM pins that is at a rail, and so selected, or -1.
[[nodiscard]] int selected_com(const Pins& pins, int mux);

/// Whether a frame starts here, taking COM0's slot for the first: the order of slots is free.
[[nodiscard]] bool starts_frame(const Pins& before, const Pins& after, int mux);

/// Checks only which pixels are lit.
[[nodiscard]] std::optional<Finding> check_pixels(std::span<const Segment> window, const Part& part,
                                                  const Pattern& pattern, Rule rule);

/// Judges two whole frames by what the glass receives: lit pixels, spare COM pins, frame rate,
/// kind of inversion, DC and RMS voltage.
[[nodiscard]] std::optional<Finding> check_window(std::span<const Segment> window, const Part& part,
                                                  const Picture& picture, const Pattern& pattern,
                                                  const Tolerance& tolerance);

[[nodiscard]] Rule frame_rule(const Part& part);
[[nodiscard]] std::string rate_text(Time frame);

}  // namespace bl55
