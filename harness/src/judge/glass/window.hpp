#pragma once

#include "judge/glass/phases.hpp"

namespace bl55 {

/// What each pixel received over a stretch of time, as fractions of the drive voltage.
class Window {
 public:
  /// Only the rows in `coms` are measured.
  Window(const Expected& expected, const History& history, Time from, Time to, unsigned coms);

  // Each check gives its first finding that no waiver covers.

  /// Whether the pixels of these rows are lit as the pattern says, or else as `also` does.
  [[nodiscard]] std::optional<Finding> check_pixels(const Pattern& pattern, const Pattern& also,
                                                    const Glass& skipped) const;
  /// Whole frames, whose `phases` include the first of the next: spare COM pins, pixels, the kind
  /// of inversion, and each pixel's RMS voltage and DC.
  [[nodiscard]] std::optional<Finding> check_driven(std::span<const ScanPhase> phases,
                                                    const Pattern& pattern, const Glass& skipped,
                                                    double slack) const;
  /// No pixel is lit, has DC, or has more RMS than a dark one. Unless `whole_turns`, what
  /// alternates may leave some of its amplitude as DC.
  [[nodiscard]] std::optional<Finding> check_dark(bool whole_turns, double slack) const;

  [[nodiscard]] bool is_lit(int com, int seg) const { return selected_[com][seg] > 0.75F; }
  /// The pixels that have both their pins observed.
  [[nodiscard]] Glass observed() const;

 private:
  using Row = std::array<float, max_segs>;

  void add(const History::Entry& entry, float share);
  [[nodiscard]] bool has_row(int com) const { return (coms_ >> com & 1) != 0; }
  [[nodiscard]] bool holds(Rule rule) const { return !expected_.options.waived.contains(rule); }
  /// The pins that were X for more than this share of the time.
  [[nodiscard]] PinSet undefined_for(float share) const;
  [[nodiscard]] std::optional<Finding> check_defined(Columns known, float share) const;
  [[nodiscard]] std::optional<Finding> check_coms() const;
  [[nodiscard]] bool has_only_pulses(int com, int seg, double allowed) const;
  [[nodiscard]] std::optional<Finding> check_voltages(const Pattern& pattern, Columns segs,
                                                      double slack) const;

  const Expected& expected_;
  unsigned coms_;
  Columns segs_;
  float scale_;
  // By COM pin. Only the rows in `coms_` are set.
  std::array<Row, max_coms> mean_;
  std::array<Row, max_coms> square_;
  std::array<Row, max_coms> selected_;  ///< The mean size of the voltage while the COM is selected.
  std::array<float, max_coms> selected_share_{};
  std::array<float, max_coms> from_twin_{};  ///< A spare COM pin's mean distance from its twin.
  std::optional<std::array<float, Voltages::count>> undefined_share_;
};

}  // namespace bl55
