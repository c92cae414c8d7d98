#pragma once

#include "bl55/campaign/campaign.hpp"

namespace bl55 {

/// As `file_batch`, but the vectors of a long file take their steps from a stream.
[[nodiscard]] Batch streamed_file_batch(std::span<const std::filesystem::path> paths,
                                        const Part* part);

}  // namespace bl55
