#include "judge/expect/board_knowledge.hpp"

#include <algorithm>

namespace bl55 {

BoardKnowledge::BoardKnowledge(const JudgeOptions& options)
    : waived_(options.waived), sees_conditions_(options.sees_conditions) {
  std::ranges::transform(options.chips, supported_.begin(), &JudgedChip::supported);
}

void BoardKnowledge::lose_track() {
  for (Knowledge& chip : chips_) {
    if (chip != Knowledge{}) chip.lose_track();
  }
  sda_known_ = false;
}

void BoardKnowledge::on_power_on(const Board& board) {
  for (int device = 0; device < board.size(); ++device) {
    chips_[device] = Knowledge(board.chip(device).device(), waived_, supported_[device]);
  }
  causes_ = {};
  master_ = {};
  sda_known_ = true;
}

void BoardKnowledge::on_edge(const Board& board) {
  const bool unsure_condition =
      master_.scl && board.master().scl && !sda_known_ && !sees_conditions_;
  master_ = board.master();
  sda_known_ = true;
  for (int device = 0; device < board.size(); ++device) {
    if (unsure_condition) chips_[device].lose_bus();
    causes_[device] = chips_[device].observe(board.chip(device), board.event(device));
    sda_known_ &= chips_[device].sda(board.chip(device));
  }
}

}  // namespace bl55
