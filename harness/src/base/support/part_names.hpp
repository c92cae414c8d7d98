#pragma once

#include <string>
#include <string_view>

namespace bl55 {

/// The complaint about a name that `find_part` does not know, with the part to use in its place.
[[nodiscard]] std::string unknown_part(std::string_view name);

}  // namespace bl55
