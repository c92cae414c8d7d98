#pragma once

#include "bl55/model/chip.hpp"
#include "bl55/play/finding.hpp"
#include "judge/expect/sample.hpp"

namespace bl55 {

/// Holds one chip's pulls on the open-drain lines against the model's. Its pull on SDA may lag the
/// fall of SCL that causes it, but never past the next rise.
class BusCheck {
 public:
  /// By C rules, a chip never stretches SCL, and moves SDA once between two bits that it sends.
  enum class Choices : bool { Free, Held };

  explicit BusCheck(Choices choices) : choices_(choices) {}

  /// After the model has taken an edge, and before the chip's answer to it.
  void on_edge(const Chip& chip, const BusEvent& event, BusLines master, bool known);
  void on_pulls(const Pulls& pulls);
  /// The time for an answer is up, though SCL has not risen.
  void end_lag() { lagging_ = false; }

  [[nodiscard]] bool sees_sda() const { return pulls_.sda != Pull::Unobserved; }
  [[nodiscard]] bool is_lagging() const { return lagging_; }
  [[nodiscard]] bool agrees() const { return !faulty_ && (sda_is_right() || lagging_); }
  /// What is wrong, unless it `agrees`.
  [[nodiscard]] Finding disagreement() const;
  /// For a pull on SDA that has come right too late.
  [[nodiscard]] Finding wrong_sda(Pull actual) const;

 private:
  [[nodiscard]] bool sda_is_right() const {
    return pulls_.sda == expected_ || pulls_.sda == Pull::Unobserved || !known_;
  }
  [[nodiscard]] std::optional<Finding> fault() const;

  Choices choices_;
  Pulls pulls_{};
  Pull expected_ = Pull::Released;
  Rule rule_ = Rule::BusCommit;
  int bits_ = 0;
  bool scl_ = true;
  bool known_ = true;
  bool reading_ = false;
  bool lagging_ = false;
  bool free_ = false;  ///< The pull may move more than once while it lags.
  bool faulty_ = false;
};

}  // namespace bl55
