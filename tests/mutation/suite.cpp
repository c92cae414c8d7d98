#include "suite.hpp"

#include <algorithm>
#include <numeric>

#include "bl55/campaign/verification.hpp"

namespace bl55::mutation {

Suite::Suite(const Setup& healthy, Size size) {
  const Part& part = *healthy.clone->traits().part;
  Results results{.run = describe_run("verify", healthy)};
  const auto add = [&](const Batch& batch) {
    const std::int64_t first_job = results.run.jobs;
    const auto keep = [&](const Entry& entry) {
      if (entry.status == Entry::Status::Skipped) return;
      if (entry.status != Entry::Status::Passed) {
        throw InputError(entry.file, {}, "our RTL fails this vector without any mutation");
      }
      if (entry.totals.clocks > size.most_clocks) return;
      vectors_.push_back(batch.vectors(entry.job - first_job).at(0));
      records_.push_back({entry.totals.clocks});
    };
    run_batch(batch, healthy, {.on_entry = keep}, results);
  };
  add(shipped_batch(part));
  add(random_batch(part, healthy, {.count = size.random_vectors, .covered = results.coverage}));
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
