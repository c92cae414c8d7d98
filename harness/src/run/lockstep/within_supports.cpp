#include "run/lockstep/within_supports.hpp"

#include <set>

#include "bl55/model/command.hpp"

namespace bl55 {
namespace {

/// Finds the tokens that a chip of the part takes as whole commands.
class CommandFinder : public Listener {
 public:
  explicit CommandFinder(const Part& part) : part_(part) {}
  [[nodiscard]] bool needs_every_stride() const override { return false; }
  void on_power_on(const Board& /*board*/) override { awaits_command_ = false; }
  void on_token(const Board& board, const Token& token, Reply /*reply*/) override {
    if (awaits_command_ && token.kind == Token::Kind::Write) commands.insert(&token);
    awaits_command_ = false;
    for (int device = 0; device < board.size(); ++device) {
      const Chip& chip = board.chip(device);
      awaits_command_ |=
          &chip.part() == &part_ && chip.phase() == Phase::Command && chip.bits() == 0;
    }
  }

  std::set<const Token*> commands;

 private:
  const Part& part_;
  bool awaits_command_ = false;
};

void rewrite(std::vector<Step>& steps, const std::set<const Token*>& commands,
             const CloneTraits& traits) {
  for (Step& step : steps) {
    if (auto* repeat = std::get_if<RepeatStep>(&step.action))
      rewrite(repeat->steps, commands, traits);
    auto* bus = std::get_if<BusStep>(&step.action);
    if (bus == nullptr) continue;
    for (Token& token : bus->tokens) {
      if (commands.contains(&token)) {
        token.value = nearest_supported(*traits.part, token.value, traits.supported);
      }
      token.ack.reset();
      token.read = {};
    }
  }
  std::erase_if(steps, [](const Step& step) {
    const auto* repeat = std::get_if<RepeatStep>(&step.action);
    return repeat != nullptr ? repeat->steps.empty()
                             : std::holds_alternative<ExpectStep>(step.action);
  });
}

}  // namespace

std::uint8_t nearest_supported(const Part& part, std::uint8_t byte, const Supported& supported) {
  const CommandKind kind = decode(part, {byte}).kind;
  if (supported.is_everything() || kind == CommandKind::SoftReset) return byte;
  const auto effect_of = [&](std::uint8_t value) {
    State state{.registers = reset_registers(part)};
    decode(part, {value}).execute(part, state, {value});
    return state.registers;
  };
  // Any other rate is nearer to a blink than no blink is.
  const auto distance_to = [&](std::uint8_t value) {
    return std::pair((effect_of(value).blink == 0) != (effect_of(byte).blink == 0),
                     std::popcount(static_cast<std::uint8_t>(value ^ byte)));
  };
  std::optional<std::uint8_t> nearest;
  for (std::uint8_t flipped = 0; flipped < 0x80; ++flipped) {
    const auto value = static_cast<std::uint8_t>(byte ^ flipped);
    const Opcode& opcode = decode(part, {value});
    if (opcode.kind != kind || !(supported.exceeded_by(effect_of(value)) & opcode.sets).empty())
      continue;
    if (!nearest || distance_to(value) < distance_to(*nearest)) nearest = value;
  }
  return nearest.value_or(byte);
}

Vector within_supports(Vector vector, const CloneTraits& traits) {
  CommandFinder finder(*traits.part);
  if (!traits.supported.is_everything())
    play(vector, {.listeners = {&finder}, .check_expectations = false});
  rewrite(vector.steps, finder.commands, traits);
  return vector;
}

}  // namespace bl55
