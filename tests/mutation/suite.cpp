#include "suite.hpp"

#include <algorithm>
#include <numeric>

#include "bl55/campaign/verification.hpp"
#include "run/campaign/generated.hpp"
#include "run/campaign/suite.hpp"

namespace bl55::mutation {

Suite::Suite(const Setup& healthy) {
  // Netlists are slow, and this part is enough for `exact`.
  constexpr std::int64_t exact_random_vectors = 300;
  constexpr std::int64_t exact_most_clocks = 1'500'000;
  const bool exact = healthy.comparison == Comparison::Exact;
  const Part& part = *healthy.clone->traits().part;
  Results results{.run = describe_run("verify", healthy)};
  const auto add = [&](const Batch& batch) {
    const std::int64_t first_job = results.run.jobs;
    const auto keep = [&](const Entry& entry) {
      if (entry.status == Entry::Status::Skipped) return;
      if (entry.status != Entry::Status::Passed) {
        throw InputError(entry.file, {}, "our RTL fails this vector without any mutation");
      }
      if (exact && entry.totals.clocks > exact_most_clocks) return;
      vectors_.push_back(batch.vectors(entry.job - first_job).at(0));
      records_.push_back({entry.totals.clocks});
    };
    run_batch(batch, healthy, {.on_entry = keep}, results);
  };
  RandomPlan plan;
  if (exact) plan.count = exact_random_vectors;
  add(exact ? shipped_batch(part) : suite_batch(healthy, plan));
  plan.covered = results.coverage;
  if (!exact) {
    for (const Batch& batch : generated_batches(healthy, plan)) add(batch);
  }
  add(random_batch(part, healthy, plan));
}

std::vector<const Vector*> Suite::shortest_first() const {
  std::vector<const Vector*> sorted;
  sorted.reserve(size());
  for (const Vector& vector : vectors_) sorted.push_back(&vector);
  std::ranges::stable_sort(
      sorted, {}, [&](const Vector* vector) { return records_[vector - vectors_.data()].clocks; });
  return sorted;
}

Suite::Trial Suite::begin(Setup mutant) const {
  Trial trial{std::move(mutant), std::vector<size_t>(size())};
  std::iota(trial.untried.begin(), trial.untried.end(), 0);
  const std::scoped_lock lock(mutex_);
  std::ranges::sort(trial.untried, {}, [&](size_t index) {
    constexpr double overhead = 5000;  // Of a run, in clocks.
    const Record& record = records_[index];
    return (record.kills + 0.1) / (record.tries + 10) /
           (static_cast<double>(record.clocks) + overhead);
  });
  return trial;
}

void Suite::run(Trial& trial, std::int64_t clocks) {
  while (!trial.kill && !trial.untried.empty() && clocks > 0) {
    const size_t index = trial.untried.back();
    trial.untried.pop_back();
    trial.kill = run_vector(vectors_[index], trial.setup).finding;
    const std::scoped_lock lock(mutex_);
    ++records_[index].tries;
    records_[index].kills += trial.kill ? 1 : 0;
    clocks -= records_[index].clocks;
  }
}

}  // namespace bl55::mutation
