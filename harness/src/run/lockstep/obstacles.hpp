#pragma once

#include "bl55/lockstep/lockstep.hpp"

namespace bl55 {

/// Why these clones, one per device, cannot be judged on this vector, if they cannot.
/// Throws InputError if they could not be judged on any.
[[nodiscard]] std::optional<std::string> find_obstacle(
    const Vector& vector, const Setup& setup, std::span<const std::shared_ptr<const Clone>> clones,
    Pacing pacing);

}  // namespace bl55
