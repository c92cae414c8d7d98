#pragma once

#include <string>
#include <string_view>

namespace bl55 {

/// The page with its style and script, around the report's data as JSON.
[[nodiscard]] std::string fill_page(std::string_view json);

}  // namespace bl55
