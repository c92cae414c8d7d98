#include "debug/explain/glass_art.hpp"

#include <fmt/core.h>

namespace bl55 {
namespace {

constexpr int group = 8;

}  // namespace

char pixel_symbol(const Glass& lit, const GlassMarks& marks, int com, int seg) {
  const auto in = [&](const Glass& glass) { return (glass[com] & column_bit(seg)) != 0; };
  if (in(marks.absent)) return ' ';
  if (in(marks.unknown)) return '?';
  if (in(marks.differing)) return in(lit) ? 'X' : 'o';
  return in(lit) ? '#' : '.';
}

std::string draw_glass(const Part& part, const Glass& lit, int coms, const GlassMarks& marks,
                       std::string_view indent) {
  std::string art = fmt::format("{}seg ", indent);
  for (int seg = 0; seg < part.segs; seg += group) {
    art += fmt::format(" {:<{}}", seg, seg + group < part.segs ? group : 1);
  }
  for (int com = 0; com < coms; ++com) {
    art += fmt::format("\n{}com{}", indent, com);
    for (int seg = 0; seg < part.segs; ++seg) {
      if (seg % group == 0) art += ' ';
      art += pixel_symbol(lit, marks, com, seg);
    }
    art.erase(art.find_last_not_of(' ') + 1);
  }
  return art + '\n';
}

}  // namespace bl55
