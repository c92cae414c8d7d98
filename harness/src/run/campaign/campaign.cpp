#include "bl55/campaign/campaign.hpp"

#include <mutex>
#include <thread>

#include "base/support/fingerprint.hpp"
#include "bl55/support/interrupt.hpp"
#include "run/campaign/attribution.hpp"
#include "run/coverage/monitor.hpp"
#include "run/rig/conditions.hpp"
#include "stimulus/vector/step_stream.hpp"

namespace bl55 {
namespace {

using Status = Entry::Status;

// Generated vectors that stay in memory for replay, of those that fail with one signature.
constexpr std::int64_t most_kept_alike = 20;

Status status_of(const Outcome& outcome) {
  switch (outcome.status) {
    case Outcome::Status::Passed: return Status::Passed;
    case Outcome::Status::Waived: return Status::Waived;
    case Outcome::Status::Skipped: return Status::Skipped;
    case Outcome::Status::Failed: break;
  }
  return Status::Failed;
}

class BatchRun {
 public:
  BatchRun(const Batch& batch, const Setup& setup, const CampaignOptions& options, Results& results)
      : batch_(batch),
        setup_(setup),
        options_(options),
        results_(results),
        part_(results.run.part),
        first_job_(results.run.jobs) {
    for (std::int64_t index = 0; index < batch.size; ++index) {
      add_to_fingerprint(results.run.fingerprint, batch.label(index));
    }
    results.run.jobs += batch.size;
    results.shard = options.shard;
    if (part_ != nullptr && !setup.model_only) results.coverage.include(*part_, setup);
    while (offset_ < batch.size && !options.shard.holds(first_job_ + offset_)) ++offset_;
    turns_ = (batch.size - offset_ + options.shard.count - 1) / options.shard.count;
  }

  void run() {
    {
      std::vector<std::jthread> helpers;
      for (int thread = 1; thread < std::min<std::int64_t>(options_.threads, turns_); ++thread) {
        helpers.emplace_back([this] { work(); });
      }
      work();
    }
    if (fault_) std::rethrow_exception(fault_);
    // An interruption leaves gaps, and finished jobs waiting behind them.
    if (stopped_) return;
    for (auto& [turn, entries] : waiting_) record(entries);
    results_.interrupted |= recorded_ < turns_;
  }

 private:
  void work() {
    try {
      for (std::int64_t turn = next_turn_++; turn < turns_ && !stopped_ && !interrupt_requested;
           turn = next_turn_++) {
        std::vector<Entry> entries = run_job(offset_ + turn * options_.shard.count);
        const std::scoped_lock lock(mutex_);
        waiting_.emplace(turn, std::move(entries));
        while (!stopped_ && !waiting_.empty() && waiting_.begin()->first == recorded_) {
          record(waiting_.extract(waiting_.begin()).mapped());
          ++recorded_;
          if (options_.on_progress) options_.on_progress(recorded_, turns_);
        }
      }
    } catch (const Interrupted&) {
      return;
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      fault_ = std::current_exception();
      next_turn_ = turns_;
    }
  }

  [[nodiscard]] std::vector<Entry> run_job(std::int64_t index) {
    std::vector<Vector> vectors;
    try {
      vectors = batch_.vectors(index);
    } catch (const InputError& error) {
      return {{.job = first_job_ + index,
               .file = batch_.label(index),
               .status = Status::BadInput,
               .message = error.what()}};
    }
    std::vector<Entry> entries;
    entries.reserve(vectors.size());
    for (Vector& vector : vectors) entries.push_back(run_one(index, std::move(vector)));
    return entries;
  }

  [[nodiscard]] Outcome run_and_cover(const Vector& vector) {
    if (setup_.model_only) return run_vector(vector, setup_);
    CoverageMonitor monitor(vector, part_, pacing_of(vector, setup_));
    Attribution attribution(vector, setup_);
    Outcome outcome = run_vector(vector, setup_, std::array<Monitor*, 2>{&monitor, &attribution});
    attribution.refine(outcome, options_.suspects);
    if (outcome.status != Outcome::Status::Passed) return outcome;
    const std::scoped_lock lock(mutex_);
    results_.coverage.add(monitor.take(), setup_);
    return outcome;
  }

  [[nodiscard]] Entry run_one(std::int64_t index, Vector vector) {
    Outcome outcome = run_and_cover(vector);
    Entry entry{.job = first_job_ + index,
                .file = vector.file,
                .name = vector.name,
                .chips = chips_of(vector),
                .rules = vector.rules,
                .generated = static_cast<bool>(batch_.repeat),
                .status = status_of(outcome),
                .finding = std::move(outcome.finding),
                .message = std::move(outcome.reason),
                .totals = outcome.totals};
    const bool failed = entry.status == Status::Failed;
    if (failed && entry.generated) entry.repeat = batch_.repeat(index);
    if (failed || (options_.keep_vectors && !entry.generated)) {
      entry.vector = std::make_shared<const Vector>(with_all_steps(std::move(vector)));
    }
    if (failed) look_into(entry);
    return entry;
  }

  void look_into(Entry& entry) const {
    if (options_.on_failure) options_.on_failure(entry);
    try {
      if (entry.finding && options_.explain)
        entry.explanation = options_.explain(*entry.vector, setup_, *entry.finding);
    } catch (const Interrupted&) {
      // The finding stands without it.
    }
  }

  void record(std::vector<Entry>& entries) {
    for (Entry& entry : entries) {
      results_.totals += entry.totals;
      if (options_.fail_fast && entry.status == Status::Failed) stopped_ = true;
      if (options_.on_entry) options_.on_entry(entry);
      if (entry.generated && entry.finding &&
          ++signatures_[signature_of(*entry.finding)] > most_kept_alike) {
        entry.vector.reset();
      }
      if (entry.generated && entry.status == Status::Passed) {
        ++results_.generated_passes;
      } else {
        results_.entries.push_back(std::move(entry));
      }
    }
  }

  const Batch& batch_;
  const Setup& setup_;
  const CampaignOptions& options_;
  Results& results_;
  const Part* part_;
  std::int64_t first_job_;
  std::int64_t offset_ = 0;
  std::int64_t turns_ = 0;  ///< The jobs of this shard.
  std::atomic<std::int64_t> next_turn_ = 0;

  std::atomic<bool> stopped_ = false;  ///< By `fail_fast`.
  std::mutex mutex_;
  std::map<std::int64_t, std::vector<Entry>> waiting_;
  std::int64_t recorded_ = 0;
  std::map<std::string, std::int64_t> signatures_;
  std::exception_ptr fault_;
};

}  // namespace

void run_batch(const Batch& batch, const Setup& setup, const CampaignOptions& options,
               Results& results) {
  BatchRun(batch, setup, options, results).run();
}

}  // namespace bl55
