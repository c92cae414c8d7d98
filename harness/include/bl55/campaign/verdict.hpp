#pragma once

#include "bl55/campaign/results.hpp"

namespace bl55 {

struct RuleVerdict {
  enum class Status : std::uint8_t { Passed, Failed, Waived, NotChecked };

  Rule rule{};
  Grade grade{};
  Status status = Status::NotChecked;
  std::string detail{};  ///< How many vectors, or why not.
};

/// One row for each rule of the run's part, or for every rule. A failing vector counts against
/// the rules that it names, so one fault can fail several; the one with most of its vectors failing
/// is the best suspect.
[[nodiscard]] std::vector<RuleVerdict> verdict_by_rule(const Results& results);

[[nodiscard]] std::string_view name_of(RuleVerdict::Status status);

}  // namespace bl55
