#pragma once

#include "bl55/judge/compared.hpp"
#include "bl55/play/finding.hpp"

namespace bl55 {

/// Holds a chip's probed state against the model's, in the RAM bits and registers of `compared`.
/// `undefined` has the bits of `actual` that are X.
[[nodiscard]] std::optional<Finding> first_difference(const Part& part, const State& expected,
                                                      const State& actual, const Compared& compared,
                                                      const State* undefined = nullptr);

/// Its RAM columns and registers.
[[nodiscard]] int probed_values(const Compared& compared);

}  // namespace bl55
