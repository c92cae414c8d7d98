#include "judge/board_knowledge.hpp"

namespace bl55 {

void BoardKnowledge::on_power_on(const Board& board) {
  for (int device = 0; device < board.size(); ++device) {
    chips_[device] = Knowledge(board.chip(device).device(), waived_);
  }
  causes_ = {};
  master_ = {};
  sda_known_ = true;
}

void BoardKnowledge::on_edge(const Board& board) {
  const bool doubtful_condition = master_.scl && board.master().scl && !sda_known_;
  master_ = board.master();
  sda_known_ = true;
  for (int device = 0; device < board.size(); ++device) {
    if (doubtful_condition) chips_[device].lose_bus();
    causes_[device] = chips_[device].observe(board.chip(device), board.event(device));
    sda_known_ &= chips_[device].sda(board.chip(device));
  }
}

}  // namespace bl55
