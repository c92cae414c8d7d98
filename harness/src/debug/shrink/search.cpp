#include "debug/shrink/search.hpp"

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

/// False where the model alone shows that the comparison which failed would never be made. A run
/// that passes is a long one, so this saves most of the time.
bool may_fail(const Vector& vector, const Finding& finding) {
  using enum Finding::Signal;
  if (!EnumSet{Rms, Dc, Inversion, FrameRate, BlinkPeriod}.contains(finding.signal)) return true;
  if (finding.rule == Rule::DriveOff) return true;
  struct DisplayUse : Listener {
    [[nodiscard]] bool needs_every_stride() const override { return false; }
    void on_edge(const Board& board) override {
      for (int device = 0; device < board.size(); ++device) {
        const State& state = board.chip(device).state();
        shows |= state.registers.display != 0;
        blinks |= state.registers.display != 0 && state.registers.blink != 0 && state.ram != Ram{};
      }
    }
    bool shows = false;
    bool blinks = false;
  } use;
  play(vector, {.listeners = {&use}, .check_expectations = false});
  return finding.signal == BlinkPeriod ? use.blinks : use.shows;
}

}  // namespace

bool Search::attempt(const std::function<void(Vector&)>& change, bool (*wanted)(const Finding&)) {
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
    if (!may_fail(candidate, original_)) return false;
    ++best_.runs;
    const Outcome outcome = run_vector(candidate, setup_);
    if (outcome.status != Outcome::Status::Failed || !outcome.finding ||
        !is_same_failure(original_, *outcome.finding)) {
      return false;
    }
    if (wanted != nullptr && !wanted(*outcome.finding)) return false;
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
