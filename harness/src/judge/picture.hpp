#pragma once

#include "judge/board_knowledge.hpp"

namespace bl55 {

/// Pixels, of which only some are known.
struct Pattern {
  Glass lit{};  ///< 0 where unknown.
  Glass known{};

  bool operator==(const Pattern&) const = default;
};

/// What the B and R rules say that the glass receives, once the display has been left alone.
struct Picture {
  enum class Kind : std::uint8_t { Unknown, Dark, Driven };
  enum class Blink : std::uint8_t { None, Blanks, Swaps, MayBlank };

  Kind kind = Kind::Unknown;
  Rule rule = Rule::DriveLevels;  ///< What decides which pixels are lit.
  int mux = 0;
  Levels levels{};
  bool frame_inversion = false;
  Pattern shown{};  ///< By COM pin, spare ones too.
  Blink blink = Blink::None;
  Pattern other{};  ///< In the other half of a blink period.
  Time frame{};     ///< On the board's clocks.
  Time blink_period{};

  bool operator==(const Picture&) const = default;
};

[[nodiscard]] Picture picture_of(const Board& board, const BoardKnowledge& knowledge, int device);

}  // namespace bl55
