#pragma once

#include "bl55/model/knowledge.hpp"
#include "bl55/play/listener.hpp"
#include "judge/expect/options.hpp"

namespace bl55 {

/// Keeps a Knowledge for every chip on a board. List it before the listeners that ask it.
class BoardKnowledge : public Listener {
 public:
  explicit BoardKnowledge(RuleSet waived = {}) : waived_(waived) {}
  explicit BoardKnowledge(const JudgeOptions& options);

  [[nodiscard]] bool needs_every_stride() const override { return false; }
  void on_power_on(const Board& board) override;
  void on_edge(const Board& board) override;
  /// The chips have had traffic that was not seen.
  void lose_track();

  [[nodiscard]] const Knowledge& operator[](int device) const { return chips_[device]; }
  /// Whether every chip's pull, and so the SDA wire, is known just now.
  [[nodiscard]] bool sda() const { return sda_known_; }
  /// The C rule that the latest edge relied on, if any.
  [[nodiscard]] std::optional<Rule> cause(int device) const { return causes_[device]; }

 private:
  RuleSet waived_;
  std::array<Supported, max_devices> supported_{};
  bool sees_conditions_ = false;
  std::array<Knowledge, max_devices> chips_{};
  std::array<std::optional<Rule>, max_devices> causes_{};
  BusLines master_{};
  bool sda_known_ = true;
};

}  // namespace bl55
