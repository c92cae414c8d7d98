#pragma once

#include <atomic>

namespace bl55 {

/// Set it, from a signal handler too, to end every run in the process.
inline std::atomic<bool> interrupt_requested{false};

/// Thrown out of a run that `interrupt_requested` cut short.
struct Interrupted {};

}  // namespace bl55
