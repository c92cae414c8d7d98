#pragma once

#include "bl55/clone/clone.hpp"
#include "bl55/play/master.hpp"
#include "judge/expect/board_knowledge.hpp"

namespace bl55 {

/// A vector being written, with a model that takes its traffic as it grows, so that the next
/// token can depend on the chips' state. No time passes on that model.
class Script {
 public:
  /// Whether `knowledge` gives up what the clone's waived rules decide.
  enum class Waivers : std::uint8_t { Ignored, Heeded };

  /// `header` has no steps yet.
  Script(Vector header, const CloneTraits& traits, Waivers waivers = Waivers::Ignored);

  void add(const Token& token);
  void start() { add({.kind = Token::Kind::Start}); }
  void stop();
  void write(std::uint8_t byte) { add({.value = byte}); }
  /// Bits `first` to `end` - 1 of a byte, counted in the order of the wire. May be none.
  void bits(std::uint8_t byte, int first, int end);
  void step(decltype(Step::action) action);

  [[nodiscard]] const Board& board() const { return board_; }
  [[nodiscard]] const BoardKnowledge& knowledge() const { return knowledge_; }
  /// Whether a chip pulls SDA low, so that no S or P can be made.
  [[nodiscard]] bool sda_held() const;
  /// The command itself, or the nearest that the clone supports.
  [[nodiscard]] std::uint8_t supported(const Part& part, std::uint8_t opcode) const;
  [[nodiscard]] int bytes() const { return bytes_; }
  [[nodiscard]] RuleSet waived() const { return waived_; }
  /// The waived rules that the traffic has rested on.
  [[nodiscard]] RuleSet waivers_met() const { return waivers_met_; }
  [[nodiscard]] const Vector& vector() const { return vector_; }
  [[nodiscard]] Vector take() { return std::move(vector_); }

 private:
  void power_on();

  Vector vector_;
  Board board_;
  Master master_;
  const CloneTraits& traits_;
  BoardKnowledge knowledge_;
  RuleSet waived_;
  RuleSet waivers_met_;
  int bytes_ = 0;
  bool step_open_ = false;
};

/// For `waits: until-judged`: makes each `frames` step long enough for a chip that samples its
/// registers once a frame to show them.
void watch_for_two_frames(std::vector<Step>& steps);

}  // namespace bl55
