#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace bl55::wave {

/// In the unit of the wave file.
using Stamp = std::int64_t;

/// A name for a signal, which may have several.
struct Variable {
  std::vector<std::string> scope;
  std::string name;  ///< With its bit range, as in "pointer [5:0]".
  int signal = 0;
};

struct Change {
  Stamp time = 0;
  int signal = 0;
  std::string bits;  ///< As many as the signal is wide, highest first.
};

/// Signals and their changes, within a budget of bytes as VCD text.
class Signals {
 public:
  /// What happens once the budget is used up.
  enum class Keep : std::uint8_t { Earliest, Latest };

  Signals(Keep keep, std::int64_t budget) : keep_(keep), room_(budget) {}

  int add_signal(int width);
  void add_variable(Variable variable) { variables_.push_back(std::move(variable)); }
  /// Changes may come a little out of order, but not those of one signal.
  void add_change(Change change);

  [[nodiscard]] std::span<const Variable> variables() const { return variables_; }
  [[nodiscard]] int size() const { return static_cast<int>(initial_.size()); }
  [[nodiscard]] int width(int signal) const { return static_cast<int>(initial_[signal].size()); }
  /// With Keep::Earliest, the time from which changes were dropped.
  [[nodiscard]] Stamp full_at() const { return full_at_; }
  /// Every change kept, in order of time. The first ones give each signal's value.
  [[nodiscard]] std::vector<Change> take_changes();

 private:
  [[nodiscard]] static std::int64_t cost(const Change& change, const Change* neighbour);

  Keep keep_;
  std::int64_t room_;
  std::vector<Variable> variables_;
  std::vector<std::string> initial_;  ///< Before the oldest change kept.
  std::deque<Change> changes_;
  Stamp full_at_ = INT64_MAX;
};

/// What a wave file holds.
struct Wave {
  int exponent = -9;  ///< A Stamp is ten to this power of seconds.
  Stamp end = 0;
  std::vector<int> widths{};  ///< By signal.
  std::vector<Variable> variables{};
  std::vector<Change> changes{};

  /// Adds the signals, with their changes up to `end`.
  void absorb(Signals& signals);
  /// Walks the variables, entering and leaving their scopes.
  void declare(const std::function<void(const std::string&)>& enter,
               const std::function<void()>& leave,
               const std::function<void(const Variable&)>& visit) const;
};

}  // namespace bl55::wave
