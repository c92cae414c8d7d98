#pragma once

#include "judge/expect/board_knowledge.hpp"
#include "judge/expect/options.hpp"

namespace bl55 {

/// Pixels, of which only some are known.
struct Pattern {
  Glass lit{};  ///< 0 where unknown.
  Glass known{};

  [[nodiscard]] int known_pixels() const;
  bool operator==(const Pattern&) const = default;
};

/// How the pins move, whichever pixels they light.
struct Waveform {
  enum class Kind : std::uint8_t { Unknown, Dark, Driven };
  enum class Blink : std::uint8_t { None, Blanks, Swaps, MayBlank };
  enum class Clock : std::uint8_t { Oscillator, PowerSaving, External };

  Kind kind = Kind::Unknown;
  int mux = 0;
  Levels levels{};
  bool frame_inversion = false;
  Blink blink = Blink::None;
  Clock clock = Clock::Oscillator;
  Time frame{};  ///< At that clock's nominal rate. So is the next.
  Time blink_period{};
  Time blink_label{};     ///< The period as the datasheet names it, for a blink on its own clock.
  double dark_rms = 0;    ///< The most that a dark pixel gets in this mode.
  double upper_rail = 1;  ///< As a fraction of what the pins are measured against.

  bool operator==(const Waveform&) const = default;
};

/// What the B and R rules say that the glass receives, once the display has been left alone.
struct Picture : Waveform {
  Rule rule = Rule::DriveLevels;  ///< What decides which pixels are lit.
  Pattern shown{};                ///< By COM pin, spare ones too.
  Pattern other{};                ///< In the other half of a blink period.
  /// Why no pixel is known, if none is.
  std::string_view unknown_because = "its RAM was never written, or a C rule decides what it holds";

  bool operator==(const Picture&) const = default;
};

[[nodiscard]] Picture picture_of(const Board& board, const BoardKnowledge& knowledge, int device);

/// The same for a chip with these clocks and pins, less what the `waived` rules decide.
[[nodiscard]] Picture picture_of(const Board& board, const BoardKnowledge& knowledge, int device,
                                 const JudgedChip& judged, RuleSet waived);

/// The picture with nothing known but how long its frames should be.
[[nodiscard]] Picture unknown_picture(const Picture& picture, std::string_view because);

/// What holds for a chip that, under a waived rule, may show this picture or the other.
[[nodiscard]] Picture either_of(Picture picture, const Picture& other);

[[nodiscard]] Rule frame_rule(const Part& part);
[[nodiscard]] Rule blink_rule(const Part& part);

}  // namespace bl55
