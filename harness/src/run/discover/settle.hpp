#pragma once

#include <filesystem>

#include "design/clone/draft.hpp"

namespace bl55::discover {

/// Runs the design to settle what names cannot: polarities, the pins' levels, the part, the clock
/// and the latency. What stays open gets a guess and a to-do. The file will lie in `folder`.
///
/// It takes two builds. The first shows the pins' raw bits and has its polarities and ties on
/// `$variant`. The second is the file as it then stands, which `verify` will find in the cache.
void settle(clone::Draft& draft, const std::filesystem::path& folder);

/// Gives all of that a guess and a to-do.
void leave_unsettled(clone::Draft& draft);

}  // namespace bl55::discover
