#pragma once

#include <gmock/gmock.h>

#include <cstdlib>

#include "bl55/lockstep/lockstep.hpp"
#include "bl55/vector/reader.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {

inline constexpr std::int64_t microsecond = 1'000'000;
inline constexpr int first_seg = 8;

constexpr std::int16_t level(int twelfths) { return static_cast<std::int16_t>(twelfths * 1024); }

/// A BL55028 whose top is `top`, in one source.
inline std::shared_ptr<const Clone> simulated(const Folder& folder, const std::string& name,
                                              std::string_view source, const std::string& keys) {
  folder.write(name, source);
  return load_clone(folder.write(
      "c.yaml", "chip: BL55028\ntop: top\nsources: ['" + name +
                    "']\nsimulator: " + (name.ends_with(".vhd") ? "ghdl\n" : "icarus\n") + keys));
}

/// Runs to the end of the span, and returns the times at which the outputs changed.
inline std::vector<std::int64_t> run_span(Instance& chip, const abi::Span& span,
                                          abi::Inputs inputs = {}) {
  std::vector<std::int64_t> times;
  for (std::int64_t now = -1; now < span.until;) {
    const abi::Outputs before = chip.outputs();
    now = chip.advance(inputs, span).time;
    if (before.pulls != chip.outputs().pulls ||
        !std::ranges::equal(before.voltages, chip.outputs().voltages)) {
      times.push_back(now);
    }
  }
  return times;
}

/// Sets an environment variable for as long as it lives.
class Variable {
 public:
  Variable(const char* name, const std::string& value) : name_(name) {
    if (const char* before = std::getenv(name)) before_ = before;
    setenv(name, value.c_str(), 1);
  }
  Variable(const Variable&) = delete;
  Variable& operator=(const Variable&) = delete;
  ~Variable() { before_ ? setenv(name_, before_->c_str(), 1) : unsetenv(name_); }

 private:
  const char* name_;
  std::optional<std::string> before_;
};

}  // namespace bl55::test
