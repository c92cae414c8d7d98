#pragma once

#include <string>
#include <string_view>

namespace bl55 {

/// Any bytes as text for XML or HTML, in an element or between double quotes.
[[nodiscard]] std::string markup_text(std::string_view raw);

}  // namespace bl55
