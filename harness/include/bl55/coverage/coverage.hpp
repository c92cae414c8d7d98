#pragma once

#include <set>

#include "bl55/coverage/bins.hpp"

namespace bl55 {

/// The bins that one vector hit.
using Hits = std::map<const Part*, std::set<Bin>>;

/// Functional coverage. Adding is its only operation, so no order of vectors or shards shows in it.
struct Coverage {
  /// Every reachable bin, with the number of passing vectors that compared its effect.
  std::map<const Part*, std::map<Bin, std::int64_t>> parts{};

  /// Lists the part's reachable bins, unless they are listed already.
  void include(const Part& part, const Setup& setup);
  void add(const Hits& hits, const Setup& setup);
  Coverage& operator+=(const Coverage& other);

  /// Over all parts. Empty if no part can reach it.
  [[nodiscard]] std::optional<std::int64_t> count(const Bin& bin) const;
  [[nodiscard]] std::vector<Bin> holes(const Part& part) const;

  bool operator==(const Coverage&) const = default;
};

/// The part's share of bins hit, and its holes by group.
[[nodiscard]] std::string coverage_text(const Coverage& coverage, const Part& part);

}  // namespace bl55
