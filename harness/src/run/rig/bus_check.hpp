#pragma once

#include "run/rig/rig.hpp"

namespace bl55 {

/// Holds one clone's pulls on SDA and SCL against the model's, on every clock. A pull may lag the
/// edge that causes it by the latency, but never past the next rise of SCL.
class BusCheck {
 public:
  BusCheck(const Rig::Unit& unit, Comparison comparison) : unit_(&unit), comparison_(comparison) {}

  /// After the model has taken an edge, and before the clone runs with it.
  void on_edge(const Chip& chip, const BusEvent& event, BusLines master, bool known);
  /// Whenever the clone's pulls have moved.
  [[nodiscard]] std::optional<Finding> on_change(std::uint32_t pulls_before);
  /// Whenever it has run for a while.
  [[nodiscard]] bool agrees() {
    if (pulls() == expected_ && !hidden()) lagging_ = lagging_ && free_ && in_time();
    return pulls() == expected_ || excused();
  }
  [[nodiscard]] Finding disagreement() const;

 private:
  [[nodiscard]] bool pulls() const { return (unit_->pulls & abi::pulls_sda) != 0; }
  [[nodiscard]] bool stretches() const { return (unit_->pulls & abi::pulls_scl) != 0; }
  [[nodiscard]] bool in_time() const { return unit_->clock < deadline_ || stretches(); }
  [[nodiscard]] bool hidden() const { return unit_->traits->sda_is_inout && !unit_->ran_with_sda; }
  [[nodiscard]] bool excused() const { return !known_ || hidden() || (lagging_ && in_time()); }

  const Rig::Unit* unit_;
  Comparison comparison_;
  std::int64_t deadline_ = 0;
  Rule rule_ = Rule::BusCommit;
  int bits_ = 0;
  bool scl_ = true;
  bool expected_ = false;
  bool known_ = true;
  bool reading_ = false;
  bool lagging_ = false;
  bool free_ = false;  ///< The pull may move more than once before the deadline.
};

}  // namespace bl55
