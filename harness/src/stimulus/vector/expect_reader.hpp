#pragma once

#include "base/yaml/node.hpp"
#include "bl55/vector/vector.hpp"

namespace bl55 {

/// The `device` of a step, which is 0 when absent.
[[nodiscard]] int read_device_index(const yaml::Node& step, std::span<const Device> devices);

/// Leaves out columns, rows and pins that are all `x`.
[[nodiscard]] ExpectStep read_expect(const yaml::Node& node, std::span<const Device> devices);

}  // namespace bl55
