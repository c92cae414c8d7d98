#include "run/exact/race_judge.hpp"

#include <algorithm>

namespace bl55 {
namespace {

void add_once(std::vector<Scan>& scans, const Scan& scan) {
  if (std::ranges::find(scans, scan) == scans.end()) scans.push_back(scan);
}

}  // namespace

RaceJudge::RaceJudge(const Chip& chip, const CloneTraits& traits, int latency)
    : traits_(&traits),
      latency_(latency),
      state_(chip.state()),
      candidates_{chip.scan()},
      seen_{display_of(chip.scan(), traits)} {}

void RaceJudge::add_tick(std::int64_t clock, bool external, Sync sync) {
  ticks_.push_back({clock, external, sync});
  last_event_ = clock;
}

void RaceJudge::add_effect(std::int64_t clock, const State& state, bool stops_scan) {
  effects_.push_back({clock, state, stops_scan});
  last_event_ = clock;
}

std::optional<Finding> RaceJudge::add_change(const Display& display) {
  if (display == seen_.back()) return std::nullopt;
  seen_.push_back(display);
  if (open()) return std::nullopt;
  return check_transition({seen_.data(), 1}, seen_, candidates_.front(), *traits_->part);
}

std::optional<Finding> RaceJudge::reach(std::int64_t clock) {
  if (!open() || clock <= last_event_ + latency_) return std::nullopt;
  outcomes_.clear();
  survivors_.clear();
  first_misfit_.reset();
  path_.assign(1, seen_.front());
  for (const Scan& scan : candidates_) explore(scan, 0, 0);
  if (survivors_.empty()) return first_misfit_;

  if (outcomes_.size() > candidates_.size()) ++races_;
  candidates_.swap(survivors_);
  state_ = state();
  ticks_.clear();
  effects_.clear();
  seen_.erase(seen_.begin(), seen_.end() - 1);
  return std::nullopt;
}

// Takes the next tick or the next effect, the earlier first; the later only if it is within reach.
void RaceJudge::explore(const Scan& scan, size_t tick, size_t effect) {
  const bool ticks_left = tick < ticks_.size();
  const bool effects_left = effect < effects_.size();
  if (!ticks_left && !effects_left) return weigh(scan);

  const auto take_tick = [&] {
    const State& state = effect == 0 ? state_ : effects_[effect - 1].state;
    const bool counts = ticks_[tick].external == (state.registers.external_clock != 0);
    for (const SyncLine line : {SyncLine::High, SyncLine::Low}) {
      if (ticks_[tick].sync == (line == SyncLine::High ? Sync::Low : Sync::High)) continue;
      Scan next = scan;
      if (counts) next.tick(state, line);
      go_on(next, tick + 1, effect);
    }
  };
  const auto take_effect = [&] {
    Scan next = scan;
    if (effects_[effect].stops_scan) next.stop();
    go_on(next, tick, effect + 1);
  };
  if (!effects_left) return take_tick();
  if (!ticks_left) return take_effect();
  const std::int64_t lead = effects_[effect].clock - ticks_[tick].clock;
  if (lead >= 0) take_tick();
  if (lead <= latency_) take_effect();
  if (lead < 0 && -lead <= latency_) take_tick();
}

void RaceJudge::go_on(const Scan& scan, size_t tick, size_t effect) {
  const Display display = display_of(scan, *traits_);
  const bool moves = display != path_.back();
  if (moves) path_.push_back(display);
  explore(scan, tick, effect);
  if (moves) path_.pop_back();
}

void RaceJudge::weigh(const Scan& scan) {
  add_once(outcomes_, scan);
  auto misfit =
      path_ == seen_ ? std::nullopt : check_transition(path_, seen_, scan, *traits_->part);
  if (!misfit) return add_once(survivors_, scan);
  if (!first_misfit_) first_misfit_ = std::move(misfit);
}

}  // namespace bl55
