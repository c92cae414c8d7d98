#pragma once

#include "bl55/play/listener.hpp"

namespace bl55 {

// Each holds a vector's expected values against the model, returns how many there were, and throws
// Failure at the first that differs.

std::int64_t check_reply(const Token& token, Reply reply);
std::int64_t check_expect(const ExpectStep& expect, const Chip& chip, const FrameRecord& frame);

}  // namespace bl55
