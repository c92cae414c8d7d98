#pragma once

#include "base/yaml/node.hpp"
#include "bl55/vector/vector.hpp"

namespace bl55 {

[[nodiscard]] Frequency read_frequency(const yaml::Node& node, Frequency fastest);

/// A `timing` step, or the `bus` of a file. `hold` must fit in a bit at the speed beside it, or
/// else at `assumed_speed`.
[[nodiscard]] TimingStep read_timing(const yaml::Node& node, Frequency assumed_speed);

[[nodiscard]] std::vector<Step> read_steps(const yaml::Node& node, std::span<const Device> devices);

}  // namespace bl55
