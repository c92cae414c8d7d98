#include "base/support/units.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>

#include "base/support/text.hpp"

namespace bl55 {
namespace {

using namespace std::chrono_literals;

struct TimeUnit {
  std::string_view name;
  Time size;
};

// Largest first; the first of a size is the one written. The last two are micro and Greek mu.
constexpr std::array<TimeUnit, 9> time_units{{{"h", 1h},
                                              {"min", 1min},
                                              {"s", 1s},
                                              {"ms", 1ms},
                                              {"us", 1us},
                                              {"ns", 1ns},
                                              {"ps", Time{1}},
                                              {"\u00B5s", 1us},
                                              {"\u03BCs", 1us}}};

struct FrequencyUnit {
  std::string_view name;
  double hertz;
};

constexpr std::array<FrequencyUnit, 4> frequency_units{
    {{"GHz", 1e9}, {"MHz", 1e6}, {"kHz", 1e3}, {"Hz", 1}}};

struct Quantity {
  std::string_view digits;
  double number = 0;
  std::string unit;
};

std::optional<Quantity> split(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double number = 0;
  const auto result = std::from_chars(text.data(), text.data() + text.size(), number);
  if (result.ec != std::errc{} || !std::isfinite(number)) return std::nullopt;
  const size_t length = result.ptr - text.data();
  return Quantity{text.substr(0, length), number, lowercase(trimmed(text.substr(length)))};
}

}  // namespace

std::optional<Time> parse_time(std::string_view text) {
  constexpr double longest = 9e18;
  const std::optional<Quantity> quantity = split(text);
  if (!quantity) return std::nullopt;
  if (quantity->number == 0 && quantity->unit.empty()) return Time{};
  for (const TimeUnit& unit : time_units) {
    if (unit.name != quantity->unit) continue;
    const double picoseconds = quantity->number * static_cast<double>(unit.size.count());
    if (std::abs(picoseconds) > longest) return std::nullopt;
    // A double would lose the last picoseconds of a long time.
    std::int64_t whole = 0;
    const char* end = quantity->digits.data() + quantity->digits.size();
    if (std::from_chars(quantity->digits.data(), end, whole).ptr == end) return whole * unit.size;
    return Time{std::llround(picoseconds)};
  }
  return std::nullopt;
}

std::optional<Frequency> parse_frequency(std::string_view text) {
  const std::optional<Quantity> quantity = split(text);
  if (!quantity || quantity->number <= 0) return std::nullopt;
  for (const FrequencyUnit& unit : frequency_units) {
    if (lowercase(unit.name) != quantity->unit) continue;
    const double hertz = quantity->number * unit.hertz;
    if (!std::isfinite(hertz)) return std::nullopt;
    // 32.767 times 1000 is not quite 32767.
    const bool whole = unit.hertz > 1 && std::abs(hertz - std::round(hertz)) < hertz * 1e-15;
    return Frequency{whole ? std::round(hertz) : hertz};
  }
  return std::nullopt;
}

std::string to_text(Time time) {
  if (time == Time{}) return "0ns";
  const TimeUnit* unit = time_units.data();
  while (time % unit->size != Time{}) ++unit;
  return fmt::format("{}{}", time / unit->size, unit->name);
}

std::string to_text(Frequency frequency) {
  for (const FrequencyUnit& unit : frequency_units) {
    std::string text = fmt::format("{:.15g}{}", frequency.hertz / unit.hertz, unit.name);
    if (frequency.hertz >= unit.hertz && parse_frequency(text) == frequency) return text;
  }
  return fmt::format("{}Hz", frequency.hertz);
}

}  // namespace bl55
