#pragma once

#include <string>
#include <string_view>

#include "bl55/model/drive.hpp"

namespace bl55 {

/// Pixels to draw in another way.
struct GlassMarks {
  Glass differing{};  ///< Drawn as X if lit and o if dark.
  Glass unknown{};    ///< Drawn as ?, whatever else they are.
};

[[nodiscard]] char pixel_symbol(const Glass& lit, const GlassMarks& marks, int com, int seg);

/// A ruler of SEG numbers, then a line for each of the first `coms` COM pins with # for a lit pixel
/// and . for a dark one. Every line starts with `indent` and ends with a newline.
[[nodiscard]] std::string draw_glass(const Part& part, const Glass& lit, int coms,
                                     const GlassMarks& marks = {}, std::string_view indent = {});

/// The pixels that are lit in only one of the two.
[[nodiscard]] Glass difference(const Glass& a, const Glass& b);

}  // namespace bl55
