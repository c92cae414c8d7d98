#pragma once

#include "bl55/internal/glass_layout.hpp"
#include "debug/shrink/triage.hpp"

namespace bl55 {

/// The results as one page that needs no other file. With a `setup`, vectors are replayed into
/// viewers, failures first, for as long as the page stays under 2 MB. With a `glass`, each frame
/// has its text too.
[[nodiscard]] std::string to_html(const Results& results, std::span<const Case> cases,
                                  const Setup* setup, const std::optional<GlassLayout>& glass = {});

}  // namespace bl55
