#pragma once

#include "bl55/campaign/campaign.hpp"
#include "bl55/random/generator.hpp"

namespace bl55 {

/// A range of a seed's random vectors.
struct RandomPlan {
  std::uint64_t seed = 1;
  std::int64_t first = 0;
  std::optional<std::int64_t> count{};  ///< By default, `default_random_count`.
  int min_bus_bytes = 0;
  std::filesystem::path out{};  ///< If given, the folder that every vector is written to.
  /// For the command that repeats a failure: the setup's flags, each after a space. By default they
  /// are worked out from the setup.
  std::optional<std::string> flags{};
  /// What other runs have covered. Every other vector goes for its holes, until each has had two
  /// turns.
  Coverage covered{};
  std::vector<Bin> aims{};  ///< If there are any, every vector goes for these instead.
  bool quick = false;       ///< For `verify`: at most 5 s of chip time.
};

/// As many as take a few seconds with this setup.
[[nodiscard]] std::int64_t default_random_count(const Setup& setup);

[[nodiscard]] Batch random_batch(const Part& part, const Setup& setup, const RandomPlan& plan);

/// What `results.run` is to be for `verify`, with what the plan leaves out.
[[nodiscard]] RunDescription describe_verify(const Setup& setup, const RandomPlan& plan);

/// All of `bl55 verify`: the shipped vectors for the part of `setup.clone`, short runs from many
/// power-up states, then random vectors that are steered to what those and `plan.covered` leave
/// open. Throws InputError.
void verify(const Setup& setup, const RandomPlan& plan, const CampaignOptions& options,
            Results& results);

/// The same for a test of one's own, as in `verify(portable_setup(load_clone(file))).passed()`.
[[nodiscard]] Results verify(const Setup& setup, const RandomPlan& plan = {},
                             const CampaignOptions& options = {});

}  // namespace bl55
