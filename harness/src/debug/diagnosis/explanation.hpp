#pragma once

#include "bl55/campaign/campaign.hpp"
#include "debug/diagnosis/diagnosis.hpp"

namespace bl55 {

/// "mux was last set by byte C8 (mode set: ...) in step 2, line 7", or "by the power-on reset".
[[nodiscard]] std::string describe(const Clue& clue);

}  // namespace bl55
