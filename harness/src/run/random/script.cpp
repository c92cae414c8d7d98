#include "run/random/script.hpp"

#include "run/lockstep/within_supports.hpp"
#include "run/rig/conditions.hpp"

namespace bl55 {

namespace {

JudgeOptions knowing(const Vector& vector, const CloneTraits& traits, Script::Waivers waivers) {
  JudgeOptions options;
  if (waivers == Script::Waivers::Heeded) options.waived = waived_rules(traits);
  for (const Device& device : vector.devices) {
    options.chips.push_back({device, device.part == traits.part ? traits.supported : Supported{}});
  }
  return options;
}

}  // namespace

Script::Script(Vector header, const CloneTraits& traits, Waivers waivers)
    : vector_(std::move(header)),
      board_(vector_.devices, vector_.external_clock),
      traits_(traits),
      knowledge_(knowing(vector_, traits, waivers)),
      waived_(waived_rules(traits)) {
  power_on();
}

std::uint8_t Script::supported(const Part& part, std::uint8_t opcode) const {
  return &part == traits_.part ? nearest_supported(part, opcode, traits_.supported) : opcode;
}

void Script::power_on() {
  board_.power_on();
  master_ = {};
  knowledge_.on_power_on(board_);
}

void Script::add(const Token& token) {
  if (!step_open_) vector_.steps.push_back({BusStep{}});
  step_open_ = true;
  std::get<BusStep>(vector_.steps.back().action).tokens.push_back(token);
  if (token.is_byte()) ++bytes_;
  for (const Edge& edge : master_.send(token, nullptr, {}).edges) {
    const State before = board_.chip(0).state();
    board_.set_master(edge.lines);
    knowledge_.on_edge(board_);
    if (waived_.empty()) continue;
    waivers_met_ |= rules_behind(board_.chip(0).device(), before, board_.event(0)) & waived_;
  }
}

void Script::stop() {
  add({.kind = Token::Kind::Stop});
  step_open_ = false;
}

void Script::bits(std::uint8_t byte, int first, int end) {
  if (end <= first) return;
  const auto count = static_cast<std::uint8_t>(end - first);
  const auto value = static_cast<std::uint8_t>((byte >> (8 - end)) & ((1 << count) - 1));
  add({.kind = Token::Kind::Bits, .value = value, .bits = count});
}

void Script::step(decltype(Step::action) action) {
  step_open_ = false;
  if (std::holds_alternative<ResetStep>(action)) power_on();
  vector_.steps.push_back({std::move(action)});
}

bool Script::sda_held() const {
  for (int device = 0; device < board_.size(); ++device) {
    if (board_.chip(device).pulls_sda()) return true;
  }
  return false;
}

void watch_for_two_frames(std::vector<Step>& steps) {
  for (Step& step : steps) {
    if (auto* repeat = std::get_if<RepeatStep>(&step.action)) watch_for_two_frames(repeat->steps);
    auto* frames = std::get_if<FramesStep>(&step.action);
    if (frames != nullptr) frames->count = std::max<std::int64_t>(frames->count, 2);
  }
}

}  // namespace bl55
