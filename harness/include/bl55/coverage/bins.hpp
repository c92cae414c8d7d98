#pragma once

#include "bl55/judge/bin.hpp"
#include "bl55/lockstep/lockstep.hpp"

namespace bl55 {

[[nodiscard]] std::string_view name_of(Bin::Group group);
/// One word for a shell, such as "abort/data/bits=3/P".
[[nodiscard]] std::string name_of(const Bin& bin);

/// Our own RTL's ports and probes, without loading it.
[[nodiscard]] CloneTraits full_traits(const Part& part);

/// Those that this comparison can reach on a clone with these ports and probes, in order.
[[nodiscard]] std::vector<Bin> reachable_bins(const CloneTraits& traits, Comparison comparison);

/// Among all of the part's bins.
[[nodiscard]] std::optional<Bin> find_bin(const Part& part, std::string_view name);

}  // namespace bl55
