#include <gmock/gmock.h>

#include <algorithm>

#include "bl55/campaign/campaign.hpp"
#include "bl55/campaign/verdict.hpp"
#include "bl55/vector/reader.hpp"
#include "run/campaign/generated.hpp"
#include "run/campaign/suite.hpp"
#include "run/seeded_bugs.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace {

using testing::HasSubstr;
using Verdict = RuleVerdict::Status;

std::vector<Vector> vectors_of(const Batch& batch) {
  std::vector<Vector> vectors;
  vectors.reserve(batch.size);
  for (std::int64_t index = 0; index < batch.size; ++index) {
    vectors.push_back(batch.vectors(index).at(0));
  }
  return vectors;
}

std::vector<Vector> shipped_for(const Part& part) { return vectors_of(shipped_batch(part)); }

/// The shipped vectors as `verify` fits them to the clone.
std::vector<Vector> suite_for(const bl55::Setup& setup) {
  // These stand in for a shipped blink.
  std::vector<Vector> vectors = vectors_of(traffic_batches(setup, {}).back());
  std::ranges::move(vectors_of(suite_batch(setup, {})), std::back_inserter(vectors));
  return vectors;
}

void add_run(Results& results, const Vector& vector, const bl55::Setup& setup) {
  const Batch one{1, [&](std::int64_t) { return vector.file; },
                  [&](std::int64_t) { return std::vector{vector}; }};
  run_batch(one, setup, {.explain = {}}, results);
}

RuleVerdict row_of(const Results& results, Rule rule) {
  const std::vector<RuleVerdict> verdicts = verdict_by_rule(results);
  return *std::ranges::find(verdicts, rule, &RuleVerdict::rule);
}

/// The part of `verify` that is about `rule`, until that fails.
Verdict verdict_on(Rule rule, const bl55::Setup& setup, const std::vector<Vector>& vectors) {
  Results results{.run = describe_run("verify", setup)};
  for (const Vector& vector : vectors) {
    if (vector.rules.contains(rule)) add_run(results, vector, setup);
    if (row_of(results, rule).status == Verdict::Failed) break;
  }
  return row_of(results, rule).status;
}

std::string failure_of(const Vector& vector, const Outcome& outcome) {
  if (!outcome.finding) return vector.file + ": " + outcome.reason;
  const Finding& finding = *outcome.finding;
  return vector.file + ":" + std::to_string(finding.position.line) + ": " + signal_name(finding) +
         " is " + finding.actual + ", not " + finding.expected + "; " + finding.detail;
}

/// Every vector passes, and every B and R rule that pins can show has one that compared something.
void expect_portable(const std::shared_ptr<const Clone>& clone) {
  const Part& part = *clone->traits().part;
  const bl55::Setup setup = portable_setup(clone);
  RuleSet judged;
  for (const Vector& vector : shipped_for(part)) {
    const Outcome outcome = run_vector(vector, setup);
    EXPECT_NE(outcome.status, Outcome::Status::Failed) << failure_of(vector, outcome);
    if (outcome.status == Outcome::Status::Passed) judged |= vector.rules;
  }
  for (const Rule rule : rules_of(part) - judged) {
    EXPECT_TRUE(grade_of(rule, part) == Grade::Choice || unseen_rules().contains(rule))
        << name_of(rule);
  }
}

/// Under `exact` the clone fails, and passes no C rule: so it does differ on them.
void expect_other_choices(const std::shared_ptr<const Clone>& clone) {
  const Part& part = *clone->traits().part;
  const std::vector<Vector> vectors = shipped_for(part);
  for (const Rule rule : rules_of(part)) {
    if (grade_of(rule) != Grade::Choice) continue;
    EXPECT_NE(verdict_on(rule, {.clone = clone}, vectors), Verdict::Passed) << name_of(rule);
  }
  Results results;
  run_batch(shipped_batch(part), {.clone = clone}, {.fail_fast = true}, results);
  EXPECT_EQ(results.count(Entry::Status::Failed), 1);
}

/// Of the vectors for the bug's rule: that rule if one is charged to it, else the last failure's.
std::optional<Rule> rule_charged(const SeededBug& bug, const std::vector<Vector>& vectors) {
  const bl55::Setup setup = portable_setup(clone_with(bug));
  std::optional<Rule> charged;
  for (const Vector& vector : vectors) {
    if (!vector.rules.contains(bug.rule) || charged == bug.rule) continue;
    Results results{.run = describe_run("verify", setup)};
    add_run(results, vector, setup);
    if (const auto& finding = results.entries.at(0).finding) charged = finding->rule;
  }
  return charged;
}

void expect_bugs_caught(const std::string& clone) {
  const std::vector<Vector> vectors = suite_for(portable_setup(seeded_clone(clone)));
  for (const SeededBug& bug : bugs_of(clone)) {
    const std::optional<Rule> charged = rule_charged(bug, vectors);
    EXPECT_EQ(charged ? name_of(*charged) : "no failure", name_of(rule_seen_as(bug))) << bug;
  }
}

constexpr std::array clones_with_ticks{"bl55076", "bl55077", "bl55072a", "bl55080"};
constexpr const char* clone_without_ticks = "bl55076-own-oscillator";

class SeededClone : public testing::TestWithParam<const char*> {};

TEST_P(SeededClone, PassesPortableWithoutABug) { expect_portable(seeded_clone(GetParam())); }

TEST_P(SeededClone, FailsTheRuleOfEachBug) { expect_bugs_caught(GetParam()); }

INSTANTIATE_TEST_SUITE_P(Examples, SeededClone, testing::ValuesIn(clones_with_ticks),
                         [](const auto& each) { return each.param; });

TEST_P(SeededClone, FailsExactOnEveryChoice) { expect_other_choices(seeded_clone(GetParam())); }

TEST(ExampleClone, InVhdlPassesPortableAndFailsExact) {
  const auto clone = load_clone(source_path("examples/clones/bl55028-vhdl.yaml"));
  expect_portable(clone);
  EXPECT_EQ(verdict_on(Rule::PcfOff, {.clone = clone}, shipped_for(*clone->traits().part)),
            Verdict::Failed);
}

TEST(ExampleClone, WithItsOwnOscillatorIsMeasuredAndPasses) {
  const bl55::Setup setup = portable_setup(seeded_clone(clone_without_ticks));
  // It divides 12 MHz by 43 and by 500; the nominal rates are 200 and 31 kHz.
  EXPECT_NEAR(setup.calibration.oscillator, 200e3 * 43 / 12e6, 0.002);
  EXPECT_NEAR(setup.calibration.power_saving, 31e3 * 500 / 12e6, 0.002);
  for (const char* name :
       {"frame-rate", "blink-2hz", "sync", "../bus/pcf-speed", "../cascade/split-byte"}) {
    const Vector vector = read_vectors(source_path("vectors/bl55076") / name += ".yaml").at(0);
    const Outcome outcome = run_vector(vector, setup);
    EXPECT_EQ(outcome.status, Outcome::Status::Passed) << failure_of(vector, outcome);
  }
}

TEST(ExampleClone, WithItsOwnOscillatorFailsTheRuleOfEachBug) {
  expect_bugs_caught(clone_without_ticks);
}

TEST(ExampleClone, AsAnAsicCoreFailsTheRuleOfEachBug) { expect_bugs_caught("asic"); }

TEST(ExampleClone, AsAnFpgaBoardFailsTheRuleOfEachBug) { expect_bugs_caught("fpga"); }

TEST(ShippedVectors, JudgeEveryDocumentedRuleOnEveryPart) {
  constexpr RuleSet shown_by_acks{Rule::BusCommandAck, Rule::PcfWriteOnly, Rule::PcfDataAck};
  for (const Part& part : parts()) {
    RuleSet judged;
    for (const Vector& vector : shipped_for(part)) {
      if ((vector.rules - judged).empty() || vector.devices.size() > 1) continue;
      const Totals totals = run_vector(vector, {.comparison = Comparison::Portable}).totals;
      // A PCF part shows its state only on the glass.
      if (totals.pixels > 0 || (!part.is_pcf() && totals.bytes > 0)) judged |= vector.rules;
      if (totals.bytes > 0) judged |= vector.rules & shown_by_acks;
    }
    for (const Rule rule : rules_of(part) - judged) {
      EXPECT_EQ(grade_of(rule, part), Grade::Choice) << name_of(rule) << " on " << part.name;
    }
  }
}

TEST(InoutSda, MayBePulledByTwoChipsAtOnce) {
  const Vector vector = parse_vector(R"(
devices: [{chip: BL55077}, {chip: BL55077, subaddress: 1}]
pacing: real
steps: [{bus: S 70+ E8+ C8+ E1+ 00+ 12+ P}])");
  const Outcome outcome = run_vector(vector, portable_setup(seeded_clone("bl55077")));
  EXPECT_EQ(outcome.status, Outcome::Status::Passed) << failure_of(vector, outcome);
}

TEST(Cascade, WithOneSlotLeavesTheBlinkPeriodOfAFollowerFree) {
  const Vector vector = parse_vector(R"(
devices: [{chip: BL55077}, {chip: BL55076, subaddress: 3}]
steps: [{bus: S 70 63 08 S 70 F1 C9}, {frames: 60}])");
  const Outcome outcome = run_vector(vector, portable_setup(seeded_clone("bl55077")));
  EXPECT_EQ(outcome.status, Outcome::Status::Passed) << failure_of(vector, outcome);
  EXPECT_GT(outcome.totals.pixels, 0);
}

TEST(Blink, MayChangeToABankThatWasNeverWritten) {
  const Vector vector = parse_vector(R"(
chip: BL55077
steps: [{frames: 1}, {wait: 185us}, {bus: S 70 D9 F5 P}, {frames: 70}])");
  const Outcome outcome = run_vector(vector, portable_setup(seeded_clone("bl55077")));
  EXPECT_EQ(outcome.status, Outcome::Status::Passed) << failure_of(vector, outcome);
}

TEST(Sleep, MayStillBePendingAfterAStrayStop) {
  const Vector vector = parse_vector("chip: BL55077\nsteps: [{bus: P S 70 80 C0 S 70 E1 00 00}]");
  const Outcome outcome = run_vector(vector, portable_setup(seeded_clone("bl55077")));
  EXPECT_EQ(outcome.status, Outcome::Status::Passed) << failure_of(vector, outcome);
}

TEST(StuckBus, GivesAFindingAndNotAHang) {
  const auto finding_of = [](const char* what) {
    const auto clone = clone_with(seeded_bug(what));
    const Vector vector = parse_vector("chip: " + std::string(clone->traits().part->name) +
                                       "\nsteps: [{write: D8 00 12}]");
    return run_vector(vector, portable_setup(clone)).finding.value_or(Finding{});
  };
  const Finding scl = finding_of("SCL is held low for ever");
  EXPECT_EQ(scl.signal, Finding::Signal::Scl);
  EXPECT_THAT(scl.detail, HasSubstr("gave up"));
  const Finding sda = finding_of("SDA is held low for ever");
  EXPECT_EQ(sda.signal, Finding::Signal::Sda);
  EXPECT_EQ(sda.actual, "pulled low");
}

TEST(Waiver, ExcusesItsOwnRuleAndNoOther) {
  const Folder folder;
  const auto clone = load_clone(write_seeded_clone(
      "bl55080", folder.path(), "waive: {bu.pointer-range: our firmware stays in range}\n"));
  const auto verify = [&](const char* what) {
    const bl55::Setup setup = portable_setup(clone->variant(seeded_bug(what).variant));
    Results results{.run = describe_run("verify", setup)};
    run_batch(shipped_batch(*clone->traits().part), setup, {}, results);
    return results;
  };
  const Results excused = verify("3F is not out of range");
  EXPECT_TRUE(excused.passed());
  EXPECT_EQ(row_of(excused, Rule::BuPointerRange).status, Verdict::Waived);
  EXPECT_EQ(row_of(excused, Rule::BuPointerRange).detail, "our firmware stays in range");
  const Results other = verify("the pointer stops at the last column");
  EXPECT_FALSE(other.passed());
  EXPECT_EQ(row_of(other, Rule::BuFill).status, Verdict::Failed);
}

TEST(SeededBugs, CoverEveryDocumentedRule) {
  RuleSet seeded;
  for (const SeededBug& bug : seeded_bugs()) {
    seeded.insert(bug.rule);
    EXPECT_TRUE(bug.clone == clone_without_ticks ||
                std::ranges::count(clones_with_ticks, bug.clone) == 1)
        << "no test runs " << bug;
  }
  for (const Rule rule : all_rules()) {
    const bool needed = grade_of(rule) != Grade::Choice && !unseen_rules().contains(rule);
    EXPECT_EQ(seeded.contains(rule), needed) << name_of(rule);
  }
}

}  // namespace
}  // namespace bl55::test
