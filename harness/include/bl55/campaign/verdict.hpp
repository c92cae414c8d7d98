#pragma once

#include "bl55/campaign/results.hpp"

namespace bl55 {

struct RuleVerdict {
  /// NotShown is for a rule that a whole `verify` had the means to compare, and did not.
  enum class Status : std::uint8_t { Passed, Failed, Waived, NotChecked, NotShown };

  Rule rule{};
  Grade grade{};
  Status status = Status::NotChecked;
  std::string detail{};  ///< How many vectors, or why not.
};

/// One row for each rule of the run's part, or for every rule. A failure counts against the
/// rule that its finding names.
[[nodiscard]] std::vector<RuleVerdict> verdict_by_rule(const Results& results);

[[nodiscard]] std::string_view name_of(RuleVerdict::Status status);

}  // namespace bl55
