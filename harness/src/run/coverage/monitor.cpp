#include "run/coverage/monitor.hpp"

namespace bl55 {

using namespace std::chrono_literals;

CoverageMonitor::CoverageMonitor(const Vector& vector, const Part* part) {
  timing_.apply(vector.bus);
  for (int device = 0; device < std::ssize(vector.devices); ++device) {
    const Part* own = vector.devices[device].part;
    if (part == nullptr || own == part) samplers_.try_emplace(device, device, hits_[own]);
  }
}

void CoverageMonitor::on_step(const Board& board, const Step& step) {
  if (const auto* timing = std::get_if<TimingStep>(&step.action)) timing_.apply(*timing);
  token_began_ = board.now();
}

void CoverageMonitor::on_power_on(const Board& board) {
  board_ = &board;
  for (auto& [device, sampler] : samplers_) sampler.on_power_on(board);
}

void CoverageMonitor::on_wire(const Board& /*board*/, BusLines /*master*/) { ++filtered_edges_; }

void CoverageMonitor::on_edge(const Board& board) {
  --filtered_edges_;
  for (auto& [device, sampler] : samplers_) sampler.on_edge(board);
}

// Speed and spikes are taken from the wire, as `portable` may depart from the vector's timing.
void CoverageMonitor::on_token(const Board& board, const Token& /*token*/, Reply /*reply*/) {
  RuleSet rules{Rule::BusStretch};
  if (filtered_edges_ > 1) rules.insert(Rule::BusSpike);
  if (timing_.hold.value_or(1s) <= 100ns || timing_.setup.value_or(1s) <= 250ns) {
    rules.insert(Rule::BusHold);
  }
  const Time bit = (board.now() - token_began_) / 9;
  for (auto& [device, sampler] : samplers_) {
    const bool full_speed = bit <= (board.chip(device).part().is_pcf() ? 10us : 2500ns);
    sampler.on_token(board, full_speed ? rules | RuleSet{Rule::BusSpeed} : rules);
  }
  filtered_edges_ = 0;
  token_began_ = board.now();
}

void CoverageMonitor::on_compared(const Compared& compared) {
  const auto found = samplers_.find(compared.device);
  if (found != samplers_.end()) found->second.on_compared(*board_, compared);
}

}  // namespace bl55
