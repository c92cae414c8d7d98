#pragma once

#include "design/vpi/support.hpp"
#include "run/campaign/suite.hpp"

namespace bl55::test {

/// What `verify` runs on this clone, or with a rule only the vectors about that.
inline std::vector<Vector> suite_of(const Setup& setup, std::optional<Rule> rule = {}) {
  std::vector<Vector> vectors;
  const Batch batch = suite_batch(setup, {});
  for (std::int64_t index = 0; index < batch.size; ++index) {
    Vector vector = batch.vectors(index).at(0);
    if (!rule || vector.rules.contains(*rule)) vectors.push_back(std::move(vector));
  }
  return vectors;
}

struct Agreement {
  int passed = 0;
  int failed = 0;
};

/// Expects Icarus to give Verilator's verdict, on as many vectors as fit in so many clocks. It
/// stops at the first that fails.
inline Agreement expect_agreement(const std::shared_ptr<const Clone>& verilated,
                                  std::int64_t clocks, std::optional<Rule> rule = {}) {
  const Setup fast = portable_setup(verilated);
  Setup slow = fast;
  slow.clone = load_clone(verilated->traits().file, {.simulator = Simulator::Icarus})
                   ->variant(verilated->variant_number());
  std::multimap<std::pair<bool, std::int64_t>, std::pair<Vector, Outcome>> by_cost;
  for (const Vector& vector : suite_of(fast, rule)) {
    const Outcome outcome = run_vector(vector, fast);
    if (outcome.status == Outcome::Status::Skipped) continue;
    by_cost.insert({{!outcome.finding, outcome.totals.clocks}, {vector, outcome}});
  }
  Agreement agreement;
  for (const auto& [cost, run] : by_cost) {
    const auto& [vector, expected] = run;
    if (agreement.failed > 0 || (clocks -= cost.second) < 0) break;
    const Outcome actual = run_vector(vector, slow);
    const auto words = [](const Outcome& outcome) {
      return outcome.finding ? signature_of(*outcome.finding) : "no finding";
    };
    EXPECT_EQ(words(actual), words(expected))
        << verilated->traits().file << " " << verilated->variant_number() << " " << vector.file
        << (actual.finding ? " " + actual.finding->actual + " " + actual.finding->detail : "");
    EXPECT_EQ(actual.status, expected.status) << vector.file;
    ++(expected.finding ? agreement.failed : agreement.passed);
  }
  return agreement;
}

}  // namespace bl55::test
