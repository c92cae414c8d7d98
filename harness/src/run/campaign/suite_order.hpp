#pragma once

#include <compare>
#include <cstdint>
#include <string_view>
#include <vector>

namespace bl55 {

/// The smallest kind of `verify` that runs a shipped vector.
enum class Stage : std::uint8_t { Quick, Full, ExactOnly };

struct SuitePlace {
  Stage stage = Stage::Full;
  std::ptrdiff_t rank = 0;

  auto operator<=>(const SuitePlace&) const = default;
};

/// `file` is as in "vectors/bus/pcf-framing.yaml".
[[nodiscard]] SuitePlace place_in_suite(std::string_view file);

/// The files that have a place of their own, without "vectors/" and ".yaml".
[[nodiscard]] std::vector<std::string_view> placed_files();

}  // namespace bl55
