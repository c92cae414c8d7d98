#include "bl55/campaign/verdict.hpp"

#include <algorithm>

#include "base/support/plural.hpp"

namespace bl55 {
namespace {

using Verdict = RuleVerdict::Status;

struct Evidence {
  int passed = 0;
  int failed = 0;
  std::optional<std::int64_t> compared;  ///< The count of its bin, if it has one.
  std::string skipped_because;
};

Grade grade_in(const RunDescription& run, Rule rule) {
  return run.part != nullptr ? grade_of(rule, *run.part) : grade_of(rule);
}

std::map<Rule, Evidence> gather(const Results& results) {
  const auto judged = [&](RuleSet rules) {
    for (const Rule rule : RuleSet(rules)) {
      const bool free = results.run.comparison == Comparison::Portable &&
                        grade_in(results.run, rule) == Grade::Choice;
      if (free) rules.erase(rule);
    }
    return rules;
  };
  // A finding's own rule is a blunt guess, used only if no failing vector names one.
  const bool named_failure = std::ranges::any_of(results.entries, [&](const Entry& entry) {
    return entry.status == Entry::Status::Failed && !judged(entry.rules).empty();
  });
  std::map<Rule, Evidence> evidence;
  for (const Entry& entry : results.entries) {
    RuleSet rules = judged(entry.rules);
    const bool failed = entry.status == Entry::Status::Failed;
    if (failed && !named_failure && entry.finding && entry.finding->rule) {
      rules.insert(*entry.finding->rule);
    }
    for (const Rule rule : rules) {
      if (failed) ++evidence[rule].failed;
      if (entry.status == Entry::Status::Passed) ++evidence[rule].passed;
      if (entry.status == Entry::Status::Skipped) evidence[rule].skipped_because = entry.message;
    }
  }
  return evidence;
}

RuleVerdict judge(Rule rule, const Evidence& evidence, const RunDescription& run) {
  const auto verdict = [&](Verdict status, std::string detail) {
    return RuleVerdict{rule, grade_in(run, rule), status, std::move(detail)};
  };
  if (run.waivers.contains(rule)) return verdict(Verdict::Waived, run.waivers.at(rule));
  if (run.out_of_sight.contains(rule))
    return verdict(Verdict::NotChecked, run.out_of_sight.at(rule));
  if (evidence.failed > 0) {
    return verdict(Verdict::Failed, std::to_string(evidence.failed) + " of " +
                                        plural(evidence.failed + evidence.passed, "vector"));
  }
  if (run.comparison == Comparison::Portable && grade_in(run, rule) == Grade::Choice) {
    return verdict(Verdict::NotChecked, "our own choice, which portable leaves free");
  }
  if (run.model_only) return verdict(Verdict::NotChecked, "the RTL was left out");
  if (evidence.compared > 0) {
    return verdict(Verdict::Passed, plural(evidence.compared.value_or(0), "vector"));
  }
  if (evidence.passed == 0 && !evidence.skipped_because.empty()) {
    return verdict(Verdict::NotChecked, evidence.skipped_because);
  }
  return verdict(Verdict::NotChecked, evidence.compared ? "no passing vector compared its effect"
                                                        : "this run has no way to see its effect");
}

}  // namespace

std::vector<RuleVerdict> verdict_by_rule(const Results& results) {
  std::map<Rule, Evidence> evidence = gather(results);
  std::vector<RuleVerdict> verdicts;
  for (const Rule rule : results.run.part != nullptr ? rules_of(*results.run.part) : all_rules()) {
    evidence[rule].compared = results.coverage.count(Bin::of(Bin::Group::Rule, rule));
    verdicts.push_back(judge(rule, evidence[rule], results.run));
  }
  return verdicts;
}

std::string_view name_of(RuleVerdict::Status status) {
  constexpr std::array<std::string_view, 4> names{"passed", "failed", "waived", "not checked"};
  return names[static_cast<size_t>(status)];
}

}  // namespace bl55
