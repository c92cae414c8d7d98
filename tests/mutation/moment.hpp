#pragma once

#include "bl55/lockstep/lockstep.hpp"
#include "judge/expect/board_knowledge.hpp"

namespace bl55::mutation {

/// Follows a run under `exact`, and so holds what the model and its Knowledge were when it ended.
class Moment : public Monitor {
 public:
  /// The C rule that last made each piece of a chip's state unknown.
  struct Causes {
    std::array<Rule, register_count> registers{};
    std::array<std::array<Rule, max_coms>, max_segs> ram{};
    Rule latest = Rule::RamPowerOn;

    [[nodiscard]] Rule of(Register which) const { return registers[static_cast<size_t>(which)]; }
  };

  void on_step(const Board& board, const Step& step) override;
  void on_power_on(const Board& board) override;
  void on_stride(const Board& board, const Stride& stride) override;
  void on_edge(const Board& board) override;
  void on_token(const Board& board, const Token& token, Reply reply) override;
  void on_probes(int device, const State& expected, const State& actual) override;

  [[nodiscard]] const Board& board() const { return *board_; }
  [[nodiscard]] const BoardKnowledge& knowledge() const { return knowledge_; }
  [[nodiscard]] const Causes& causes(int device) const { return chips_[device].causes; }
  /// What the clone's probes last showed.
  [[nodiscard]] const State& probed(int device) const { return chips_[device].probed; }
  /// The steps that gave the model its state.
  [[nodiscard]] std::vector<Step> steps() const { return steps_until(now_); }
  /// Those that gave it the state with which the device's frame began.
  [[nodiscard]] std::vector<Step> steps_before_frame(int device) const {
    return steps_until(chips_[device].frame_began);
  }

 private:
  struct Place {
    size_t steps = 0;
    size_t tokens = 0;  ///< Of the last step, that have taken effect.
  };
  struct Followed {
    Causes causes{};
    State probed{};
    Place frame_began{};
  };

  void note_losses(const Board& board, int device, const Knowledge& before, bool bus_lost);
  [[nodiscard]] std::vector<Step> steps_until(Place place) const;

  std::optional<Board> board_;
  BoardKnowledge knowledge_;
  std::vector<Followed> chips_;
  std::vector<Step> played_;
  Place now_;
  size_t tokens_ended_ = 0;
};

}  // namespace bl55::mutation
