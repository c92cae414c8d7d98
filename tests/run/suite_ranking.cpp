#include "run/suite_ranking.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "run/campaign/suite.hpp"
#include "run/seeded_bugs.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace {

/// What a file of vectors costs and finds, over all the example clones that it is for.
struct Worth {
  double seconds = 0;                     ///< Of chip time, on the clone that needs most.
  std::map<std::string, double> finds{};  ///< Bugs, rules and coverage bins, with their weights.

  [[nodiscard]] double per_second() const {
    double sum = 0;
    for (const auto& [name, weight] : finds) sum += weight;
    return sum / std::max(seconds, 1e-3);
  }
};

using Worths = std::map<std::string, Worth>;

void add_coverage(Worth& worth, const Vector& vector, const Setup& setup) {
  constexpr double weight_of_a_bin = 0.05;
  Results results{.run = describe_run("verify", setup)};
  run_batch({1, [&](std::int64_t) { return vector.file; },
             [&](std::int64_t) { return std::vector{vector}; }},
            setup, {}, results);
  worth.seconds = std::max(worth.seconds, 1e-6 * static_cast<double>(results.totals.simulated_us));
  for (const auto& [bin, count] : results.coverage.parts[results.run.part]) {
    if (count == 0) continue;
    worth.finds[results.run.clone + name_of(bin)] =
        bin.group == Bin::Group::Rule ? 1 : weight_of_a_bin;
  }
}

void add_clone(Worths& worths, const std::string& clone) {
  const Setup healthy = portable_setup(seeded_clone(clone));
  std::map<std::uint32_t, Setup> broken;
  for (const SeededBug& bug : bugs_of(clone)) {
    broken.emplace(bug.variant, portable_setup(clone_with(bug)));
  }
  const Batch suite = suite_batch(healthy, {});
  for (std::int64_t index = 0; index < suite.size; ++index) {
    const Vector vector = suite.vectors(index).at(0);
    // More chips cost more than their chip time says.
    if (vector.devices.size() > 2) continue;
    Worth& worth = worths[vector.file];
    add_coverage(worth, vector, healthy);
    for (const auto& [variant, setup] : broken) {
      if (run_vector(vector, setup).finding) worth.finds[clone + std::to_string(variant)] = 1;
    }
  }
}

}  // namespace

void print_ranking() {
  Worths worths;
  std::set<std::string> clones{"bl55076", "bl55077", "bl55072a", "bl55080", "asic"};
  for (const SeededBug& bug : tuning_bugs()) clones.insert(bug.clone);
  for (const std::string& clone : clones) add_clone(worths, clone);
  while (!worths.empty()) {
    const auto best = worths.extract(std::ranges::max_element(worths, {}, [](const auto& each) {
      return std::pair(each.second.per_second(), -each.second.seconds);
    }));
    fmt::print("{:<56} {:6.3f} s {:8.1f} a second\n", best.key(), best.mapped().seconds,
               best.mapped().per_second());
    for (auto& [file, worth] : worths) {
      std::erase_if(worth.finds,
                    [&](const auto& found) { return best.mapped().finds.contains(found.first); });
    }
  }
}

}  // namespace bl55::test
