#include "bl55/campaign/verdict.hpp"

#include <algorithm>

#include "base/support/plural.hpp"

namespace bl55 {
namespace {

using Verdict = RuleVerdict::Status;

struct Tally {
  int failed = 0;
  std::optional<std::int64_t> compared;  ///< The count of its bin, if it has one.
  bool ran = false;                      ///< A vector that names it was not skipped.
  std::string skipped_because;
};

Grade grade_in(const RunDescription& run, Rule rule) {
  return run.part != nullptr ? grade_of(rule, *run.part) : grade_of(rule);
}

std::map<Rule, Tally> gather(const Results& results) {
  std::map<Rule, Tally> tallies;
  for (const Entry& entry : results.entries) {
    for (const Rule rule : entry.rules) {
      if (entry.status == Entry::Status::Skipped) tallies[rule].skipped_because = entry.message;
      tallies[rule].ran |= entry.status != Entry::Status::Skipped;
    }
    if (entry.status != Entry::Status::Failed || !entry.finding) continue;
    if (entry.finding->rule) ++tallies[*entry.finding->rule].failed;
    // A vector's own expectations rest on the rules that it names.
    const bool expected = entry.finding->kind == Finding::Kind::Expectation;
    for (const Rule rule : expected ? entry.rules : RuleSet{}) ++tallies[rule].failed;
  }
  return tallies;
}

std::string why_not_compared(const Tally& tally, const RunDescription& run) {
  if (!tally.skipped_because.empty())
    return "a vector for it was skipped: " + tally.skipped_because;
  if (!tally.compared) return "this run has no way to see its effect";
  return tally.ran && !run.waivers.empty() ? "the waivers leave its effect unknown"
                                           : "no passing vector compared its effect";
}

RuleVerdict verdict_on(Rule rule, const Tally& tally, const Results& results) {
  const RunDescription& run = results.run;
  const auto verdict = [&](Verdict status, std::string detail) {
    return RuleVerdict{rule, grade_in(run, rule), status, std::move(detail)};
  };
  const char* const noun = run.command == "check" ? "recording" : "vector";
  if (tally.failed > 0) return verdict(Verdict::Failed, plural(tally.failed, noun));
  if (run.waivers.contains(rule)) return verdict(Verdict::Waived, run.waivers.at(rule));
  if (run.out_of_sight.contains(rule))
    return verdict(Verdict::NotChecked, run.out_of_sight.at(rule));
  if (run.comparison == Comparison::Portable && grade_in(run, rule) == Grade::Choice) {
    return verdict(Verdict::NotChecked, "our own choice, which portable leaves free");
  }
  if (run.model_only) return verdict(Verdict::NotChecked, "the RTL was left out");
  if (tally.compared > 0) return verdict(Verdict::Passed, plural(tally.compared.value_or(0), noun));
  const bool is_due = tally.compared && run.command == "verify" && results.shard.count == 1;
  return verdict(is_due ? Verdict::NotShown : Verdict::NotChecked, why_not_compared(tally, run));
}

}  // namespace

std::vector<RuleVerdict> verdict_by_rule(const Results& results) {
  std::map<Rule, Tally> tallies = gather(results);
  std::vector<RuleVerdict> verdicts;
  for (const Rule rule : results.run.part != nullptr ? rules_of(*results.run.part) : all_rules()) {
    tallies[rule].compared = results.coverage.count(Bin::of(Bin::Group::Rule, rule));
    verdicts.push_back(verdict_on(rule, tallies[rule], results));
  }
  return verdicts;
}

std::string_view name_of(RuleVerdict::Status status) {
  constexpr std::array<std::string_view, 5> names{"passed", "failed", "waived", "not checked",
                                                  "not shown"};
  return names[static_cast<size_t>(status)];
}

}  // namespace bl55
