#pragma once

#include <chrono>

#include "bl55/lockstep/lockstep.hpp"

namespace bl55 {

using Deadline = std::chrono::steady_clock::time_point;

struct Shrunk {
  Vector vector{};
  Finding finding{};
  std::int64_t runs = 0;
  /// No single step, byte, S or P can go. False if the search was cut short.
  bool minimal = false;
};

/// Whether two findings have one signature. A failed `expect` must also be the same line with the
/// same values, since taking away any traffic would fail it in some other way.
[[nodiscard]] bool is_same_failure(const Finding& a, const Finding& b);

/// The smallest vector found that fails as `vector` did with `finding`. At the deadline, or on
/// `interrupt_requested`, it is the smallest so far.
[[nodiscard]] Shrunk shrink(const Vector& vector, const Setup& setup, const Finding& finding,
                            Deadline deadline = Deadline::max());

/// The bytes on the bus, addresses included, with every turn of a repeat.
[[nodiscard]] std::int64_t bus_bytes(const Vector& vector);

/// The vector as a file, with its failure at the top and each byte's meaning above its step.
/// `flags` repeat the run's setup, each with a space before it.
[[nodiscard]] std::string commented_yaml(const Shrunk& shrunk, std::string_view origin,
                                         std::string_view flags);

}  // namespace bl55
