#pragma once

#include "bl55/lockstep/lockstep.hpp"

namespace bl55 {

/// Finds out which rule a failure breaks. The judge names the rule that its comparison rests on,
/// which may be only a victim: a lost START shows as a wrong pixel. So the clone is taken to the
/// same state by the plainest traffic, and put to the same test. If it passes that, the fault lies
/// in how the vector got there, and so in a rule that the vector is about. If it fails that too,
/// the few rules that plain traffic relies on are avoided in turn.
class Attribution : public Monitor {
 public:
  Attribution(const Vector& vector, const Setup& setup) : vector_(vector), setup_(setup) {}

  /// After the run that this has watched. `suspects` stand in for the rules of a vector that names
  /// none. It also finds whether the failure depends on the power-up state.
  void refine(Outcome& outcome, RuleSet suspects) const;

  [[nodiscard]] bool needs_every_stride() const override { return false; }
  [[nodiscard]] bool uses_instances() const override { return false; }
  void on_step(const Board& board, const Step& step) override;
  void on_power_on(const Board& board) override;
  void on_edge(const Board& board) override;
  void on_token(const Board& board, const Token& token, Reply reply) override;

 private:
  struct Followed {
    State now{};
    State before_transfer{};
    RegisterSet commanded{};                           ///< Since power-on.
    std::array<std::int64_t, rule_count> last_used{};  ///< Counted in edges; 0 for never.
  };

  [[nodiscard]] std::optional<Rule> likeliest(RuleSet rules, const Finding& finding) const;
  [[nodiscard]] Vector plain_vector(const Finding& finding, std::optional<Rule> avoided) const;
  /// Nothing if the rule that the finding rests on is the broken one.
  [[nodiscard]] std::optional<Rule> broken_rule(const Finding& finding, RuleSet suspects) const;
  /// Which of the spikes, the hold times and the speed the failure needs.
  [[nodiscard]] std::optional<Rule> broken_timing_rule() const;
  [[nodiscard]] bool passes_from_another_power_up() const;
  void note(Followed& chip, RuleSet rules) const;

  const Vector& vector_;
  const Setup& setup_;
  std::vector<Followed> chips_{vector_.devices.size()};
  std::vector<Token> transfer_;    ///< Since the latest START or STOP.
  std::span<const Token> coming_;  ///< The rest of the step, from the token on the bus.
  std::int64_t edges_ = 1;
};

}  // namespace bl55
