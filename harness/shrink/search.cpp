#include "bl55/shrink/search.hpp"

#include <algorithm>

#include "bl55/support/interrupt.hpp"
#include "bl55/vector/reader.hpp"
#include "bl55/vector/writer.hpp"

namespace bl55::shrinking {
namespace {

bool is_empty(const Step& step) {
  const auto* bus = std::get_if<BusStep>(&step.action);
  return bus != nullptr && bus->tokens.empty();
}

}  // namespace

bool Search::attempt(const std::function<void(Vector&)>& change) {
  if (interrupt_requested) throw Interrupted{};
  if (std::chrono::steady_clock::now() >= deadline_) throw OutOfTime{};
  Vector candidate = best_.vector;
  change(candidate);
  std::erase_if(candidate.steps, is_empty);
  // A file needs a step, even if the power-on fails.
  if (candidate.steps.empty()) candidate.steps.push_back({WaitStep{std::chrono::milliseconds(1)}});
  if (candidate == best_.vector) return false;
  const std::string text = to_yaml(candidate);
  if (!tried_.insert(std::hash<std::string>{}(text)).second) return false;
  try {
    ++best_.runs;
    const Outcome outcome = run_vector(candidate, setup_);
    if (outcome.status != Outcome::Status::Failed || !outcome.finding ||
        !is_same_failure(original_, *outcome.finding)) {
      return false;
    }
    (void)parse_vector(text);
    best_.finding = *outcome.finding;
  } catch (const InputError&) {
    return false;  // Such as a `glass` left without its `frames`.
  }
  best_.vector = std::move(candidate);
  ++successes_;
  return true;
}

void Search::remove_stretches(const std::function<size_t()>& size,
                              const std::function<void(Vector&, size_t, size_t)>& remove) {
  for (size_t length = std::bit_floor(size()); length > 0; length /= 2) {
    for (size_t first = 0; first < size();) {
      const size_t before = size();
      const size_t end = std::min(first + length, before);
      attempt([&](Vector& vector) { remove(vector, first, end); });
      if (size() == before) first = end;
    }
  }
}

}  // namespace bl55::shrinking
