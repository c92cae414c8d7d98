#pragma once

#include "bl55/campaign/verification.hpp"
#include "bl55/cli/setup_options.hpp"

namespace bl55::cli {

/// The flags that `random` and `verify` share.
struct RandomFlags {
  std::optional<std::int64_t> seed;
  std::optional<std::int64_t> count;

  void declare(Arguments& arguments) {
    arguments.number("--seed", seed, 0, INT64_MAX, "Picks the random vectors (default: 1)");
    arguments.number("--count", count, 0, 1'000'000'000,
                     "How many random vectors (default: a few seconds' worth)");
  }

  [[nodiscard]] RandomPlan plan(const SetupOptions& setup) const {
    return {.seed = static_cast<std::uint64_t>(seed.value_or(1)),
            .count = count,
            .flags = setup.as_flags()};
  }
};

}  // namespace bl55::cli
