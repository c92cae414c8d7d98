#include "stimulus/import/recording.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/support/text.hpp"
#include "bl55/support/error.hpp"

namespace bl55::capture {
namespace {

using Kind = Symbol::Kind;

constexpr std::int64_t max_skips_shown = 1000;

Position position_of(std::int64_t line) {
  return {.line = static_cast<int>(std::min<std::int64_t>(line, std::numeric_limits<int>::max()))};
}

}  // namespace

void Recording::add(const Symbol& symbol) {
  has_enough_ |= symbol.kind == Kind::Start && transfers_ == options_.transfers;
  overflowed_ |= !has_enough_ && symbols_.size() == max_symbols;
  if (full()) return;
  if (symbol.kind == Kind::Start) {
    in_transfer_ = true;
    ++transfers_;
  }
  if (in_transfer_ || symbol.kind == Kind::Pause) symbols_.push_back(symbol);
  if (symbol.kind == Kind::Stop) in_transfer_ = false;
}

void Recording::add_address(const Symbol& address) {
  if (symbols_.empty() || symbols_.back().kind != Kind::Start) {
    close_transfer();
    add({.kind = Kind::Start});
  }
  add(address);
}

void Recording::close_transfer() { add({.kind = Kind::Stop}); }

bool Recording::takes_bus(const std::string& name, std::int64_t line) {
  if (!options_.bus.empty() && lowercase(name) != lowercase(options_.bus)) return false;
  if (bus_.empty()) bus_ = name;
  if (lowercase(name) == lowercase(bus_)) return true;
  fail(line, fmt::format("there is traffic on both {} and {}; choose one with --bus", excerpt(bus_),
                         excerpt(name)));
}

void Recording::fail(std::int64_t line, const std::string& cause) const {
  throw InputError(file_, position_of(line), cause);
}

void Recording::warn(std::int64_t line, const std::string& text) const {
  if (options_.warn) options_.warn(locate(file_, position_of(line)) + ": " + text);
}

void Recording::skip(std::int64_t line, std::string_view text) {
  if (++skipped_ <= max_skips_shown) {
    warn(line, trimmed(text).empty() ? "skipped a blank line" : "skipped " + excerpt(text));
  } else if (skipped_ == max_skips_shown + 1) {
    warn(line, fmt::format("skipped over {} lines; the rest are not listed", max_skips_shown));
  }
}

double seconds_per_unit(const Recording& recording, std::optional<double> claimed, double bit) {
  constexpr double fastest_bit = 1 / 5e6;
  constexpr double slowest_bit = 1 / 10.0;
  constexpr double usual_bit = 1 / 100e3;
  if (const auto& rate = recording.options().sample_rate) return 1 / rate->hertz;
  if (bit <= 0) return claimed.value_or(usual_bit);
  if (claimed && *claimed * bit >= fastest_bit && *claimed * bit <= slowest_bit) return *claimed;
  const std::string cause =
      claimed ? fmt::format("by the file's times SCL runs at {:.3g} Hz", 1 / (*claimed * bit))
              : "the file has no sample rate";
  recording.warn(0, cause + "; taking SCL to be 100kHz. Give --sample-rate for the true timing");
  return usual_bit / bit;
}

double median(std::span<double> values) {
  if (values.empty()) return 0;
  const auto middle = values.begin() + static_cast<std::ptrdiff_t>((values.size() - 1) / 2);
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 60;
  const auto is_control = [](unsigned char c) { return c < ' ' || c == 0x7F; };
  std::string shown(trimmed(text).substr(0, 1024));
  std::ranges::replace_if(shown, is_control, ' ');
  shown = decode_text(shown);
  if (shown.size() > longest) {
    std::size_t end = longest;
    while (end > 0 && (shown[end] & 0xC0) == 0x80) --end;
    shown.replace(end, std::string::npos, "...");
  }
  return "'" + shown + "'";
}

}  // namespace bl55::capture
