#include "judge/evidence/evidence.hpp"

#include <algorithm>

namespace bl55 {

using namespace std::chrono_literals;

Evidence::Evidence(std::span<const Device> devices, const Part* part, bool true_time)
    : true_time_(true_time) {
  for (int device = 0; device < std::ssize(devices); ++device) {
    const Part* own = devices[device].part;
    if (part == nullptr || own == part) samplers_.try_emplace(device, device, hits_[own]);
  }
}

void Evidence::on_power_on(Time now, const Board& board) {
  lines_ = {};
  for (auto& [device, sampler] : samplers_) sampler.on_power_on(now, board);
}

void Evidence::lose_track(Time now, const Board& board) {
  on_power_on(now, board);
  for (auto& [device, sampler] : samplers_) sampler.forget_marks();
}

void Evidence::on_edge(Time now, const Board& board) {
  --filtered_edges_;
  const BusLines before = std::exchange(lines_, board.master());
  if (lines_.scl && !before.scl) {
    shortest_bit_ = std::min(shortest_bit_, now - std::exchange(scl_rose_, now));
    tight_data_ |= now - sda_moved_ <= 250ns;
  }
  if (lines_.scl != before.scl) scl_moved_ = now;
  if (lines_.sda != before.sda) {
    sda_moved_ = now;
    tight_data_ |= !lines_.scl && now - scl_moved_ <= 100ns;
  }
  for (auto& [device, sampler] : samplers_) sampler.on_edge(now, board);
}

void Evidence::on_token(const Board& board) {
  RuleSet timing;
  if (filtered_edges_ > 1) timing.insert(Rule::BusSpike);
  if (tight_data_) timing.insert(Rule::BusHold);
  for (auto& [device, sampler] : samplers_) {
    const Time full_speed = board.chip(device).part().is_pcf() ? 10100ns : 2525ns;
    const RuleSet rules = shortest_bit_ <= full_speed ? timing | RuleSet{Rule::BusSpeed} : timing;
    sampler.on_token(board, (true_time_ ? rules : RuleSet{}) | RuleSet{Rule::BusStretch});
  }
  filtered_edges_ = 0;
  shortest_bit_ = Time::max();
  tight_data_ = false;
}

void Evidence::on_compared(const Board& board, const Compared& compared) {
  const auto found = samplers_.find(compared.device);
  if (found != samplers_.end()) found->second.on_compared(board, compared);
}

bool Evidence::has(const Bin& bin) const {
  return std::ranges::any_of(hits_, [&](const auto& part) { return part.second.contains(bin); });
}

}  // namespace bl55
