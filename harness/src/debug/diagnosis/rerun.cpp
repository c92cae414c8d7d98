#include "debug/diagnosis/rerun.hpp"

#include <algorithm>

#include "debug/diagnosis/replay.hpp"

namespace bl55 {
namespace {

/// What was compared on one device once the traffic was over.
struct ComparisonLog : Monitor {
  void on_token(const Board& /*board*/, const Token& /*token*/, Reply /*reply*/) override {
    kinds = {};
    pixels = false;
  }
  void on_compared(const Compared& compared) override {
    if (compared.device != device) return;
    kinds.insert(compared.kind);
    pixels |= compared.pixels != Glass{} || compared.kind == Compared::Kind::HalfSlot;
  }

  int device = 0;
  EnumSet<Compared::Kind> kinds{};
  bool pixels = false;
};

bool shows_something(const State& state) {
  const Registers& registers = state.registers;
  return registers.display != 0 && registers.asleep == 0 && registers.all_off == 0;
}

}  // namespace

Rerun::Result Rerun::run(Vector altered, Keep keep) {
  using enum Compared::Kind;
  const Transcript now = transcribe(altered, finding_.device);
  if (keep == Keep::AllRam &&
      (now.end.ram != original_.end.ram || now.known_ram != original_.known_ram)) {
    return Result::SaysNothing;
  }
  if (!concerns_glass(finding_) && finding_.signal != Finding::Signal::Sync) {
    const bool same_reply = std::ranges::equal(original_.last_reply, now.last_reply,
                                               [](char a, char b) { return a == b || a == 'x'; });
    return same_reply ? judge(std::move(altered), {}, false) : Result::SaysNothing;
  }
  const bool showing = shows_something(original_.end);
  if ((showing && !shows_something(now.end)) ||
      now.end.registers.display < original_.end.registers.display) {
    return Result::SaysNothing;
  }
  EnumSet<Compared::Kind> needed{Driven};
  if (!showing) needed.insert(Dark);
  if (finding_.signal == Finding::Signal::BlinkPeriod) needed = {BlinkPeriod};
  if (finding_.signal == Finding::Signal::Sync) needed = {SyncPulses};
  return judge(std::move(altered), needed, showing && finding_.signal == Finding::Signal::Pixel);
}

Rerun::Result Rerun::show_ram(Vector altered) {
  return judge(std::move(altered), {Compared::Kind::Driven}, true);
}

Rerun::Result Rerun::judge(Vector altered, EnumSet<Compared::Kind> needed, bool needs_pixels) {
  if (clocks_left_ <= 0) return Result::SaysNothing;
  if (!needed.empty()) {
    // A shrunk wait is only just long enough, and the change may have moved the failure past it.
    altered.steps.push_back({FramesStep{2}});
    needed.insert(Compared::Kind::HalfSlot);
  }
  ComparisonLog log;
  log.device = finding_.device;
  const std::array<Monitor*, 1> monitors{&log};
  const Outcome outcome = run_vector(altered, setup_, monitors);
  clocks_left_ -= outcome.totals.clocks;
  if (outcome.status == Outcome::Status::Failed) return Result::Fails;
  const bool compared =
      (needed.empty() || !(log.kinds & needed).empty()) && (log.pixels || !needs_pixels);
  return outcome.status == Outcome::Status::Passed && compared ? Result::Passes
                                                               : Result::SaysNothing;
}

}  // namespace bl55
