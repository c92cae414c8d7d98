#pragma once

#include <filesystem>
#include <memory>

#include "design/clone/clone_file.hpp"
#include "design/shim/controls.hpp"

namespace bl55::clone {

/// A shared object from `build_library`, as a clone. The file's `clock`, `latency`, `average`,
/// `volts` and the traits that no port decides may differ from those that it was built with. Any
/// clone may be asked to be `timed`.
[[nodiscard]] std::shared_ptr<const Clone> load_library(const CloneFile& file,
                                                        const std::filesystem::path& library);

/// Adds what only the design could tell.
void complete(CloneTraits& traits, const abi::Features& features, const abi::Facts& facts);

[[nodiscard]] State state_of(const abi::Probes& probes);

/// The benchmark's baseline for a timed clone that Verilator built: the whole span, with no look at
/// the outputs until its end.
abi::Progress advance_bare(Instance& instance, abi::Inputs inputs, const abi::Span& span);

}  // namespace bl55::clone
