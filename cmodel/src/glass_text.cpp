#include <algorithm>

#include "bl55/internal/glass_layout.hpp"

namespace bl55 {
namespace {

struct Shape {
  std::string_view segments;
  std::string_view text;
};

// A shape that is both a digit and a letter reads as the digit.
constexpr std::array<Shape, 38> shapes{{
    {"", " "},        {"abcdef", "0"}, {"bc", "1"},        {"abdeg", "2"},  {"abcdg", "3"},
    {"bcfg", "4"},    {"acdfg", "5"},  {"acdefg", "6"},    {"abc", "7"},    {"abcf", "7"},
    {"abcdefg", "8"}, {"abcdfg", "9"}, {"abcfg", "9"},     {"abcefg", "A"}, {"cdefg", "b"},
    {"adef", "C"},    {"deg", "c"},    {"bcdeg", "d"},     {"adefg", "E"},  {"aefg", "F"},
    {"acdef", "G"},   {"bcefg", "H"},  {"cefg", "h"},      {"bcde", "J"},   {"def", "L"},
    {"abcef", "N"},   {"ceg", "n"},    {"cdeg", "o"},      {"abefg", "P"},  {"eg", "r"},
    {"defg", "t"},    {"bcdef", "U"},  {"cde", "u"},       {"bcdfg", "y"},  {"g", "-"},
    {"d", "_"},       {"dg", "="},     {"abfg", "\u00B0"},
}};

/// A character for each pixel: '1' for lit, '0' for dark and '?' for unknown.
std::string states_of(const GlassLayout::Element& element, std::span<const ShownPixels> shown) {
  std::string states;
  for (const auto [device, com, seg] : element.pixels) {
    const auto has = [com = com, seg = seg](const Glass& glass) {
      return (glass[com] & column_bit(seg)) != 0;
    };
    states += has(shown[device].unknown) ? '?' : has(shown[device].lit) ? '1' : '0';
  }
  return states;
}

std::string digit_text(const std::string& states) {
  std::string segments;
  for (int at = 0; at < 7; ++at) {
    if (states[at] != '0') segments += states[at] == '1' ? static_cast<char>('a' + at) : '?';
  }
  const auto* shape = std::ranges::find(shapes, segments, &Shape::segments);
  const char point = states.size() > 7 ? states[7] : '0';
  if (shape == shapes.end() || point == '?') return point == '1' ? "?." : "?";
  return std::string(shape->text) + (point == '1' ? "." : "");
}

}  // namespace

std::string text_on(const GlassLayout& layout, std::span<const ShownPixels> shown) {
  using Kind = GlassLayout::Element::Kind;
  std::string text;
  std::string icons;
  for (const GlassLayout::Element& element : layout.elements) {
    const std::string states = states_of(element, shown);
    const bool whole = states.find_first_not_of('1') == std::string::npos;
    if (element.kind == Kind::Digit) {
      text += digit_text(states);
    } else if (states.find_first_not_of('0') == std::string::npos) {
      continue;
    } else if (element.kind == Kind::Symbol) {
      text += whole ? element.text : "?";
    } else {
      icons.append(" [").append(element.text).append(whole ? "]" : "?]");
    }
  }
  return text.empty() && !icons.empty() ? icons.substr(1) : text + icons;
}

std::optional<std::string> misfit_of(const GlassLayout& layout, std::span<const Device> devices) {
  for (const auto& [highest, line] : layout.uses) {
    std::string text = layout.file + ":" + std::to_string(line) + ": ";
    if (highest.device >= std::ssize(devices))
      return text + "the board has no device " + std::to_string(highest.device);
    const Part& part = *devices[highest.device].part;
    text.append(part.name).append(" has no pin ");
    if (highest.com >= part.coms) return text + "com" + std::to_string(highest.com);
    if (highest.seg >= part.segs) return text + "seg" + std::to_string(highest.seg);
  }
  return std::nullopt;
}

}  // namespace bl55
