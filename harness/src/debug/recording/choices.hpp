#pragma once

#include <map>

#include "debug/recording/scene.hpp"
#include "judge/judge.hpp"

namespace bl55::recording {

/// Notes where a recording happens to agree or disagree with a C rule. No verdict rests on this.
class Choices {
 public:
  struct Note {
    bool confirmed = true;
    std::string text{};
  };

  void on_restart(bool is_powered_up);
  void on_edge(Time time, const Judge& judge);
  /// Whether frames from `start` could say anything new.
  [[nodiscard]] bool wants(Time start, const Judge& judge) const;
  /// Frames that the judge has accepted.
  void on_frames(const Scene& scene, const Judge& judge, bool rails_known);

  [[nodiscard]] const std::map<Rule, Note>& notes() const { return notes_; }

 private:
  void note(Rule rule, bool confirmed, std::string text);
  void look_at_order(const Scene& scene);
  void look_at_rest(const Scene& scene, const Chip& chip);
  void look_at_unknown_pixels(const Scene& scene, const Chip& chip);

  std::map<Rule, Note> notes_;
  RuleSet relied_on_;  ///< The C rules behind RAM that is unknown.
  Ram ever_known_{};
  Time last_write_{};
  bool is_powered_up_ = false;  ///< Only then is the model's whole state the chip's.
  bool awaits_ack_ = false;     ///< Of an undefined command.
  bool is_news_ = false;
};

}  // namespace bl55::recording
