#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <string_view>

#include "bl55/model/rule.hpp"

namespace bl55 {

/// The smallest kind of `verify` that runs a shipped vector.
enum class Stage : std::uint8_t { Quick, Full, ExactOnly };

struct SuitePlace {
  Stage stage = Stage::Full;
  std::ptrdiff_t rank = 0;

  auto operator<=>(const SuitePlace&) const = default;
};

/// The rules that Stage::Quick does not show.
inline constexpr RuleSet rules_beyond_quick{};

/// `file` is as in "vectors/bus/pcf-framing.yaml".
[[nodiscard]] SuitePlace place_in_suite(std::string_view file);

/// The files of Stage::Quick, without "vectors/" and ".yaml".
[[nodiscard]] std::span<const std::string_view> quick_files();

}  // namespace bl55
