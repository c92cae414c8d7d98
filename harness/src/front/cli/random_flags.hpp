#pragma once

#include "bl55/campaign/verification.hpp"
#include "debug/report/json.hpp"
#include "front/cli/setup_options.hpp"

namespace bl55::cli {

/// The flags that `random` and `verify` share.
struct RandomFlags {
  std::optional<std::int64_t> seed;
  std::optional<std::int64_t> count;
  std::vector<std::string> coverage_files;

  void declare(Arguments& arguments) {
    arguments.number("--seed", seed, 0, INT64_MAX, "Picks the random vectors (default: 1)");
    arguments.number("--count", count, 0, 1'000'000'000,
                     "How many random vectors (default: a few seconds' worth)");
    arguments.texts("--coverage", coverage_files,
                    "--json files of earlier runs: add their coverage, and steer to its holes");
  }

  /// Throws InputError.
  [[nodiscard]] RandomPlan plan(const SetupOptions& setup, const RunDescription& run) const {
    RandomPlan plan{.seed = static_cast<std::uint64_t>(seed.value_or(1)),
                    .count = count,
                    .flags = setup.as_flags()};
    for (const std::string& file : coverage_files) {
      const Results earlier = read_results(file);
      if (earlier.run.clone != run.clone || earlier.run.comparison != run.comparison) {
        throw InputError(file, {}, "its coverage is that of another clone or another --compare");
      }
      plan.covered += earlier.total_coverage();
    }
    return plan;
  }
};

}  // namespace bl55::cli
