#pragma once

#include <span>
#include <string>
#include <string_view>

namespace bl55 {

/// A text file's bytes as valid UTF-8 with LF line ends and no byte-order mark. Reads UTF-8,
/// UTF-16 and UTF-32, and falls back to GBK, then Latin-1.
[[nodiscard]] std::string decode_text(std::string_view bytes);

[[nodiscard]] std::string lowercase(std::string_view text);
[[nodiscard]] std::string_view trimmed(std::string_view text);

/// Input in quotes for a message: shortened, and with control characters spelt out.
[[nodiscard]] std::string excerpt(std::string_view text);

/// "unknown key 'expcet'; did you mean 'expect'?", or the choices when none is near.
[[nodiscard]] std::string unknown_name(std::string_view what, std::string_view name,
                                       std::span<const std::string_view> choices);

}  // namespace bl55
