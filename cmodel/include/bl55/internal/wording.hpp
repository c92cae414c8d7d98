#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "bl55/model/state.hpp"

// The headers in this folder are shared by the C interface and the harness, and are not installed.
namespace bl55 {

/// Those with any bit set: "column 3", "columns 4-7", "columns 0, 39".
[[nodiscard]] std::string columns_in(const Ram& bits);
/// One bit per COM pin.
using ComSet = std::uint8_t;
/// "COM3", "COM2, COM3".
[[nodiscard]] std::string coms_in(ComSet coms);
/// Two upper-case digits.
[[nodiscard]] std::string hex_byte(unsigned byte);

/// For one of the NXP and ROHM chips that the family descends from, with any package suffix: that
/// it is not served, and which part is nearest.
[[nodiscard]] std::optional<std::string> refusal_of_original(std::string_view name);

}  // namespace bl55
