#include "debug/diagnosis/pattern.hpp"

#include <fmt/format.h>

#include <functional>

namespace bl55 {
namespace {

constexpr int longest_shift = 8;

struct Place {
  int row = 0;
  int column = 0;
};

struct Change {
  std::string name;
  std::function<Place(Place)> source;  ///< Where a pixel of the actual picture comes from.
  bool inverts = false;
};

bool at(const Glass& glass, Place place) { return (glass[place.row] >> place.column & 1) != 0; }

std::vector<Change> changes_for(int rows, int columns) {
  std::vector<Change> changes{{"rows reversed",
                               [=](Place p) {
                                 return Place{rows - 1 - p.row, p.column};
                               }},
                              {"columns swapped in pairs",
                               [](Place p) {
                                 return Place{p.row, p.column ^ 1};
                               }},
                              {"columns reversed",
                               [=](Place p) {
                                 return Place{p.row, columns - 1 - p.column};
                               }},
                              {"every pixel inverted", [](Place p) { return p; }, true}};
  for (const int sign : {1, -1}) {
    const char* const way = sign > 0 ? "up" : "down";
    for (int by = 1; by <= longest_shift; ++by) {
      changes.push_back(
          {fmt::format("shifted {} by {} column{}", way, by, by > 1 ? "s" : ""), [=](Place p) {
             return Place{p.row, p.column - sign * by};
           }});
    }
    for (int by = 1; by <= rows / 2 && rows > 2; ++by) {
      if (sign < 0 && 2 * by == rows) continue;
      changes.push_back(
          {fmt::format("rotated {} by {} row{}", way, by, by > 1 ? "s" : ""), [=](Place p) {
             return Place{(p.row + rows - sign * by) % rows, p.column};
           }});
    }
  }
  return changes;
}

/// Whether the change gives the actual picture in the columns from `first` to `last`. It must
/// account for most wrong pixels, and for one that is lit, or a blank would fit almost anything.
bool fits(const PicturePair& pictures, const Change& change, int first, int last) {
  int wrong = 0;
  int explained = 0;
  bool carries_light = false;
  for (int row = 0; row < pictures.rows; ++row) {
    for (int column = first; column <= last; ++column) {
      const Place place{row, column};
      if (at(pictures.unknown, place)) continue;
      const bool lit = at(pictures.actual, place);
      const bool is_wrong = lit != at(pictures.expected, place);
      wrong += is_wrong ? 1 : 0;
      const Place source = change.source(place);
      if (source.column < 0 || source.column >= pictures.columns || at(pictures.unknown, source)) {
        continue;
      }
      if (lit != (at(pictures.expected, source) != change.inverts)) return false;
      explained += is_wrong ? 1 : 0;
      carries_light |= is_wrong && lit;
    }
  }
  return wrong >= 2 && 2 * explained >= wrong && carries_light;
}

std::string names_that_fit(const PicturePair& pictures, int first, int last) {
  constexpr size_t most = 3;
  std::vector<std::string> names;
  for (const Change& change : changes_for(pictures.rows, pictures.columns)) {
    if (fits(pictures, change, first, last)) names.push_back(change.name);
  }
  return names.size() > most ? "" : fmt::format("{}", fmt::join(names, ", or "));
}

const Pins* pins_at(std::span<const Segment> segments, Time time) {
  for (const Segment& segment : segments) {
    time -= segment.length;
    if (time < Time{}) return &segment.pins;
  }
  return nullptr;
}

}  // namespace

Glass PicturePair::wrong() const {
  Glass pixels{};
  for (int row = 0; row < rows; ++row) pixels[row] = (expected[row] ^ actual[row]) & ~unknown[row];
  return pixels;
}

std::string name_pattern(const PicturePair& pictures) {
  const Glass wrong = pictures.wrong();
  Columns wrong_columns = 0;
  Columns lit = 0;
  Columns dark = 0;
  int wrong_pixels = 0;
  for (int row = 0; row < pictures.rows; ++row) {
    const Columns known = (column_bit(pictures.columns) - 1) & ~pictures.unknown[row];
    wrong_columns |= wrong[row];
    wrong_pixels += std::popcount(wrong[row]);
    lit |= pictures.actual[row] & known;
    dark |= ~pictures.actual[row] & known;
  }
  if (wrong_pixels < 2) return {};
  if (std::string names = names_that_fit(pictures, 0, pictures.columns - 1); !names.empty()) {
    return names;
  }
  if (lit == 0) return "every known pixel is dark";
  if (dark == 0) return "every known pixel is lit";
  const int first = std::countr_zero(wrong_columns);
  const int last = static_cast<int>(std::bit_width(wrong_columns)) - 1;
  const std::string names = names_that_fit(pictures, first, last);
  if (names.empty()) return {};
  return first == last ? fmt::format("in column {}, {}", first, names)
                       : fmt::format("in columns {}-{}, {}", first, last, names);
}

bool has_wrong_polarity(std::span<const Segment> expected, std::span<const Segment> actual,
                        const Part& part) {
  Time start{};
  for (const Segment& segment : expected) {
    const Pins* const pins = pins_at(actual, start + segment.length / 2);
    if (pins == nullptr) return false;
    for (int com = 0; com < part.coms; ++com) {
      if (pins->com(com) + segment.pins.com(com) != full_level) return false;
    }
    for (int seg = 0; seg < part.segs; ++seg) {
      if (pins->seg(seg) + segment.pins.seg(seg) != full_level) return false;
    }
    start += segment.length;
  }
  return !expected.empty();
}

}  // namespace bl55
