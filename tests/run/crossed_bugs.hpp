#pragma once

#include "bl55/clone/clone.hpp"

namespace bl55::test {

/// An example clone with the bugs of crossed_bugs.yaml: each a fault that acts under one condition.
struct CrossedBugs {
  struct Bug {
    std::string what;
    std::uint32_t variant = 0;
    bool lawful = false;  ///< It breaks no B or R rule after all.
  };

  explicit CrossedBugs(const std::string& example);

  std::shared_ptr<const Clone> clone;
  std::vector<Bug> bugs;
};

inline constexpr std::array crossed_examples{"bl55077", "bl55072a"};

/// Whether the vectors of traffic_vectors.hpp fail the clone, in the number that a slow one gets.
[[nodiscard]] bool fails_under_traffic(const std::shared_ptr<const Clone>& clone,
                                       std::uint64_t seed);

}  // namespace bl55::test
