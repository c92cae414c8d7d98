#pragma once

#include "bl55/coverage/bins.hpp"

namespace bl55 {

struct RandomOptions {
  /// For `portable`, vectors keep the state defined most of the time.
  Comparison comparison = Comparison::Exact;
  /// Keeps vectors to what this clone can run. Empty for our own RTL.
  std::optional<CloneTraits> clone{};
  int min_bus_bytes = 0;
  /// If there are any, the vector goes for these bins instead of playing scenes at random.
  std::vector<Bin> aims{};
};

/// The options that suit a setup.
[[nodiscard]] RandomOptions random_options(const Setup& setup);

/// Vector number `index` of a seed, with `part` as its first device. It depends on nothing but the
/// arguments, on any platform, and holds no expectations.
[[nodiscard]] Vector random_vector(const Part& part, std::uint64_t seed, std::int64_t index,
                                   const RandomOptions& options = {});

}  // namespace bl55
