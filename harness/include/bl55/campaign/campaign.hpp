#pragma once

#include <filesystem>
#include <functional>

#include "bl55/campaign/results.hpp"

namespace bl55 {

/// Numbered jobs, each of which gives some vectors. Its functions are called from any thread.
struct Batch {
  std::int64_t size = 0;
  /// Names a job the same way on every machine.
  std::function<std::string(std::int64_t)> label;
  /// May throw InputError, which spoils only that job.
  std::function<std::vector<Vector>(std::int64_t)> vectors;
  /// For generated vectors: the command that runs one again. Empty for files.
  std::function<std::string(std::int64_t)> repeat{};
};

/// Vector files, and folders of them. A path that holds none becomes a job that says so.
/// With a `part`, a file's copies for other parts are left out, unless it has none for that one.
[[nodiscard]] Batch file_batch(std::span<const std::filesystem::path> paths,
                               const Part* part = nullptr);

/// The shipped vectors that have this part in them.
[[nodiscard]] Batch shipped_batch(const Part& part);

/// Replays a vector that gave this finding, and explains it.
[[nodiscard]] std::string explain_failure(const Vector& vector, const Setup& setup,
                                          const Finding& finding);

struct CampaignOptions {
  int threads = 1;
  Shard shard{};
  bool keep_vectors = false;  ///< Those of passing files too, for a report that replays them.
  /// Called from any thread, with the entry's vector at hand.
  std::function<void(Entry&)> on_failure{};
  /// Both are called in the run's order, and never at the same time.
  std::function<void(const Entry&)> on_entry{};
  std::function<void(std::int64_t done, std::int64_t size)> on_progress{};
  /// Gives a failure its `explanation`. May be empty.
  std::function<std::string(const Vector&, const Setup&, const Finding&)> explain = explain_failure;
  bool fail_fast = false;  ///< Stops at the first failure in the run's order.
  /// Rules that are known to be broken, and so may be behind a generated vector's failure.
  RuleSet suspects{};
};

/// Runs a batch and adds it to `results`, which do not depend on the number of threads.
/// Stops early, with what it has, on `interrupt_requested`.
void run_batch(const Batch& batch, const Setup& setup, const CampaignOptions& options,
               Results& results);

}  // namespace bl55
