#include "moment.hpp"

namespace bl55::mutation {
namespace {

using enum Register;

// Knowledge names a rule only where firmware should be warned. These are its other losses.
Rule unnamed_cause(const Part& part, BusEvent::Kind event, const Knowledge& before,
                   const Moment::Causes& causes) {
  if (event == BusEvent::Kind::Data) {
    for (const Register which :
         (RegisterSet{Pointer, Subaddress, Mux, InputBank} & registers_of(part)) -
             before.registers()) {
      return causes.of(which);
    }
    return causes.latest;
  }
  if (part.is_pcf()) return Rule::PcfSleepDetail;
  return event == BusEvent::Kind::Command ? Rule::BuRegisterSelect : Rule::BuReadDetail;
}

}  // namespace

void Moment::on_step(const Board& /*board*/, const Step& step) {
  if (std::holds_alternative<RepeatStep>(step.action) ||
      std::holds_alternative<ExpectStep>(step.action)) {
    return;
  }
  played_.push_back(step);
  now_ = {played_.size(), tokens_ended_ = 0};
}

void Moment::on_power_on(const Board& board) {
  board_ = board;
  knowledge_.on_power_on(board);
  Followed fresh{.frame_began = now_};
  fresh.causes.registers.fill(Rule::PcfReset);  // Only `low_power` starts unknown.
  for (auto& column : fresh.causes.ram) column.fill(Rule::RamPowerOn);
  chips_.assign(board.size(), fresh);
}

void Moment::on_stride(const Board& board, const Stride& /*stride*/) {
  for (int device = 0; device < board.size(); ++device) {
    if (board.chip(device).scan().latched() != board_->chip(device).scan().latched())
      chips_[device].frame_began = now_;
  }
  board_ = board;
}

void Moment::on_edge(const Board& board) {
  const BoardKnowledge before = knowledge_;
  const bool bus_lost = board_->master().scl && board.master().scl && !before.sda();
  knowledge_.on_edge(board);
  board_ = board;
  for (int device = 0; device < board.size(); ++device) {
    if (board.event(device).kind != BusEvent::Kind::None) now_.tokens = tokens_ended_ + 1;
    if (knowledge_[device] != before[device]) note_losses(board, device, before[device], bus_lost);
  }
}

void Moment::note_losses(const Board& board, int device, const Knowledge& before, bool bus_lost) {
  const Knowledge& after = knowledge_[device];
  const Part& part = board.chip(device).part();
  Causes& causes = chips_[device].causes;
  const std::optional<Rule> named = bus_lost ? Rule::BusAbort : knowledge_.cause(device);
  const Rule cause = named.value_or(unnamed_cause(part, board.event(device).kind, before, causes));
  if (named) causes.latest = cause;
  for (const Register which : before.registers() - after.registers()) {
    causes.registers[static_cast<size_t>(which)] = causes.latest =
        which == PointerMsb && !named ? Rule::BuPointerMsbLife : cause;
  }
  for (int column = 0; column < part.segs; ++column) {
    const int lost = before.ram()[column] & ~after.ram()[column];
    for (int row = 0; row < part.coms; ++row) {
      if ((lost >> row & 1) != 0) causes.ram[column][row] = cause;
    }
  }
}

void Moment::on_token(const Board& /*board*/, const Token& /*token*/, Reply /*reply*/) {
  now_.tokens = ++tokens_ended_;
}

void Moment::on_probes(int device, const State& /*expected*/, const State& actual) {
  chips_[device].probed = actual;
}

std::vector<Step> Moment::steps_until(Place place) const {
  std::vector<Step> steps = played_;
  steps.resize(place.steps);
  if (auto* bus = steps.empty() ? nullptr : std::get_if<BusStep>(&steps.back().action))
    bus->tokens.resize(std::min(place.tokens, bus->tokens.size()));
  return steps;
}

}  // namespace bl55::mutation
