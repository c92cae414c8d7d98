#pragma once

#include <string>
#include <string_view>

#include "bl55/model/drive.hpp"

namespace bl55 {

/// Pixels to draw in another way.
struct GlassMarks {
  Glass differing{};  ///< Drawn as X if lit and o if dark.
  Glass unknown{};    ///< Drawn as ?, whatever else they are.
  Glass absent{};     ///< Not on the glass, and so left blank.
};

[[nodiscard]] char pixel_symbol(const Glass& lit, const GlassMarks& marks, int com, int seg);

/// A ruler of SEG numbers, then a line for each of the first `coms` COM pins with # for a lit pixel
/// and . for a dark one. Every line starts with `indent` and ends with a newline.
[[nodiscard]] std::string draw_glass(const Part& part, const Glass& lit, int coms,
                                     const GlassMarks& marks = {}, std::string_view indent = {});

}  // namespace bl55
