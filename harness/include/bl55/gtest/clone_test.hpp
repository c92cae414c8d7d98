#pragma once

#include <gtest/gtest.h>

#include <thread>

#include "bl55/campaign/verification.hpp"
#include "bl55/random/generator.hpp"
#include "bl55/report/text.hpp"
#include "bl55/support/installation.hpp"
#include "bl55/vector/reader.hpp"

namespace bl55 {

/// A GoogleTest fixture for one clone. Each check passes only if something was compared, and a
/// failure carries the report that the bl55 command would print. A clone that does not build
/// throws.
class CloneTest : public testing::Test {
 protected:
  explicit CloneTest(const std::filesystem::path& clone_file,
                     Comparison comparison = Comparison::Portable) {
#ifdef BL55_INSTALLATION_ROOT
    suggest_installation_root(BL55_INSTALLATION_ROOT);
#endif
    lockstep_.clone = load_clone(clone_file);
    if (comparison == Comparison::Portable) lockstep_ = portable_setup(lockstep_.clone);
  }

  /// For changing the pacing, the initial state or the clone's variant.
  bl55::Setup& lockstep() { return lockstep_; }

  /// The whole verdict of `bl55 verify`. The other checks ask only that their own vectors pass.
  testing::AssertionResult passes_verify(const RandomPlan& plan = {}) {
    return verdict_of(verify(lockstep_, plan, on_every_core()));
  }

  testing::AssertionResult passes_shipped_vectors() { return passes(shipped_batch(part())); }

  /// Vector files, and folders of them.
  testing::AssertionResult passes_files(const std::vector<std::filesystem::path>& paths) {
    return passes(file_batch(paths, &part()));
  }

  /// A vector given as YAML text.
  testing::AssertionResult passes_vector(std::string_view yaml) {
    return passes({.size = 1,
                   .label = [](std::int64_t) { return "<text>"; },
                   .vectors = [yaml](std::int64_t) { return std::vector{parse_vector(yaml)}; }});
  }

  testing::AssertionResult passes_random_vectors(std::uint64_t seed, std::int64_t count) {
    const RandomOptions options = random_options(lockstep_);
    return passes({.size = count,
                   .label = [](std::int64_t index) { return "random " + std::to_string(index); },
                   .vectors =
                       [&](std::int64_t index) {
                         return std::vector{random_vector(part(), seed, index, options)};
                       }});
  }

  testing::AssertionResult passes(const Batch& batch) {
    Results results{.run = describe_run("test", lockstep_)};
    run_batch(batch, lockstep_, on_every_core(), results);
    return verdict_of(results);
  }

 private:
  static CampaignOptions on_every_core() {
    return {.threads = std::max(static_cast<int>(std::thread::hardware_concurrency()), 1)};
  }

  static testing::AssertionResult verdict_of(const Results& results) {
    constexpr int most_shown = 5;
    testing::AssertionResult verdict(results.passed());
    verdict << "\n";
    int shown = 0;
    for (const Entry& entry : results.entries) {
      const bool is_bad =
          entry.status == Entry::Status::Failed || entry.status == Entry::Status::BadInput;
      if (is_bad && shown++ < most_shown) verdict << entry_text(entry, results.run, Colour::Off);
    }
    return verdict << summary_text(results, Colour::Off);
  }

  [[nodiscard]] const Part& part() const { return *lockstep_.clone->traits().part; }

  bl55::Setup lockstep_;  // GoogleTest has a Setup of its own, to catch misspellings of SetUp.
};

}  // namespace bl55
