#include "debug/wave/signals.hpp"

#include <algorithm>

namespace bl55::wave {

int Signals::add_signal(int width) {
  initial_.emplace_back(width, 'x');
  return size() - 1;
}

// At most what the change takes in a VCD file, with a time of its own or its neighbour's.
std::int64_t Signals::cost(const Change& change, const Change* neighbour) {
  constexpr int frame = 6;
  constexpr int stamp = 18;
  const bool shares_time = neighbour != nullptr && neighbour->time == change.time;
  return std::ssize(change.bits) + frame + (shares_time ? 0 : stamp);
}

void Signals::add_change(Change change) {
  if (keep_ == Keep::Earliest && room_ < 0) {
    full_at_ = std::min(full_at_, change.time);
    return;
  }
  room_ -= cost(change, changes_.empty() ? nullptr : &changes_.back());
  changes_.push_back(std::move(change));
  while (keep_ == Keep::Latest && room_ < 0 && changes_.size() > 1) {
    room_ += cost(changes_[0], &changes_[1]);
    initial_[changes_[0].signal] = std::move(changes_[0].bits);
    changes_.pop_front();
  }
}

std::vector<Change> Signals::take_changes() {
  std::vector<Change> changes;
  if (changes_.empty()) return changes;
  changes.reserve(changes_.size() + initial_.size());
  const Stamp first = std::ranges::min_element(changes_, {}, &Change::time)->time;
  for (int signal = 0; signal < size(); ++signal) {
    if (initial_[signal][0] != 'x') changes.push_back({first, signal, initial_[signal]});
  }
  for (; !changes_.empty(); changes_.pop_front()) changes.push_back(std::move(changes_.front()));
  return changes;
}

void Wave::absorb(Signals& signals) {
  const int offset = static_cast<int>(widths.size());
  for (int signal = 0; signal < signals.size(); ++signal) widths.push_back(signals.width(signal));
  for (Variable variable : signals.variables()) {
    variable.signal += offset;
    variables.push_back(std::move(variable));
  }
  for (Change& change : signals.take_changes()) {
    change.signal += offset;
    if (change.time <= end) changes.push_back(std::move(change));
  }
  std::ranges::stable_sort(changes, {}, &Change::time);
}

void Wave::declare(const std::function<void(const std::string&)>& enter,
                   const std::function<void()>& leave,
                   const std::function<void(const Variable&)>& visit) const {
  std::vector<std::string> open;
  const auto move_to = [&](const std::vector<std::string>& scope) {
    const size_t shared = std::ranges::mismatch(open, scope).in1 - open.begin();
    for (; open.size() > shared; open.pop_back()) leave();
    while (open.size() < scope.size()) enter(open.emplace_back(scope[open.size()]));
  };
  for (const Variable& variable : variables) {
    move_to(variable.scope);
    visit(variable);
  }
  move_to({});
}

}  // namespace bl55::wave
