#pragma once

#include "debug/shrink/triage.hpp"

namespace bl55 {

/// The results as one page that needs no other file. With a `setup`, vectors are replayed into
/// viewers, failures first, for as long as the page stays under 2 MB.
[[nodiscard]] std::string to_html(const Results& results, std::span<const Case> cases,
                                  const Setup* setup);

}  // namespace bl55
