#include "bl55/vector/writer.hpp"

#include <gtest/gtest.h>

#include <sstream>

#include "bl55/vector/reader.hpp"
#include "support/properties.hpp"

namespace bl55 {
namespace {

using namespace std::chrono_literals;

std::int64_t number(std::int64_t lowest, std::int64_t highest) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(lowest, highest + 1));
}
bool coin() { return number(0, 1) == 1; }
std::uint8_t up_to(int highest) { return static_cast<std::uint8_t>(number(0, highest)); }

std::string any_text() {
  const std::vector<std::string> pieces{"no",
                                        " ",
                                        "\"",
                                        "\\",
                                        "\n",
                                        "\r",
                                        "\t",
                                        "#",
                                        ": ",
                                        "'",
                                        "\x04",
                                        "\u0085",
                                        "\u2028",
                                        "\uFEFF",
                                        "液",
                                        "12",
                                        std::string(1, '\0')};
  std::string text;
  for (auto count = number(0, 6); count > 0; --count)
    text += pieces[number(0, std::ssize(pieces) - 1)];
  return text;
}

Token any_token() {
  Token token{.kind = static_cast<Token::Kind>(up_to(5))};
  if (token.kind == Token::Kind::Bits) token.bits = 1 + up_to(7);
  if (token.kind == Token::Kind::Bits || token.kind == Token::Kind::Write) {
    token.value = up_to((1 << token.bits) - 1);
  }
  if (token.kind == Token::Kind::Stop) token.after_start = coin();
  if (token.kind == Token::Kind::Write && coin()) token.ack = coin();
  if (token.kind == Token::Kind::Read || token.kind == Token::Kind::ReadLast) {
    token.read.mask = coin() ? up_to(255) : up_to(1) * 0xF0 | up_to(1) * 0x0F;
    token.read.value = up_to(255) & token.read.mask;
  }
  return token;
}

BusStep any_traffic(const Device& first) {
  BusStep step;
  const bool plain = coin();
  if (plain) step.tokens = {{.kind = Token::Kind::Start}, {.value = first.write_address()}};
  for (auto runs = number(0, 20); runs > 0; --runs) {
    step.tokens.insert(step.tokens.end(), number(1, 5),
                       plain ? Token{.value = up_to(255)} : any_token());
  }
  if (plain) step.tokens.push_back({.kind = Token::Kind::Stop});
  return step;
}

ExpectStep any_expectation(const Vector& vector) {
  ExpectStep step{.device = up_to(static_cast<int>(vector.devices.size()) - 1)};
  const Part& part = *vector.devices[step.device].part;
  for (int column = up_to(3); column < part.segs; column += 1 + up_to(1)) {
    const std::uint8_t mask = part.coms == 8 && coin() ? 0xFF : 0x0F;
    step.ram.push_back({column, {static_cast<std::uint8_t>(up_to(255) & mask), mask}});
  }
  for (const Register which : registers_of(part)) {
    if (coin()) continue;
    if (coin()) {
      step.any_registers.insert(which);
    } else {
      step.registers.push_back({which, up_to(largest_value(which, part))});
    }
  }
  const auto mask = static_cast<Columns>(number(1, static_cast<std::int64_t>(all_columns(part))));
  step.glass.push_back({up_to(part.coms - 1), mask & number(0, 1LL << max_segs), mask});
  std::vector<Masked> levels(2 * vector.devices.front().part->coms);
  levels[up_to(7)] = {up_to(12), 0x0F};
  step.drive.push_back({{coin() ? Pin::Kind::Com : Pin::Kind::Seg, up_to(3)}, levels});
  return step;
}

TimingStep any_timing() {
  TimingStep timing;
  if (coin()) timing.speed = Frequency{static_cast<double>(number(1'000, 10'000'000)) / 7};
  if (coin()) timing.hold = Time{number(-300'000, 300'000)};
  if (!timing.hold && coin()) timing.setup = 1ns * number(100, 5000);
  if (coin()) timing.high = 1ns * number(600, 5000);
  return timing;
}

decltype(Step::action) any_action(const Vector& vector) {
  switch (up_to(9)) {
    case 0: return WaitStep{Time{number(0, 1'000'000'000'000'000)}};
    case 1: return ResetStep{};
    case 2: return any_timing();
    case 3: return coin() ? SpikesStep{} : SpikesStep{true, coin(), Time{number(1, 100'000)}};
    case 4: return SyncPulseStep{};
    case 5: return StallStep{0, number(1, 1000)};
    case 6: return RepeatStep{number(1, 3), {{any_action(vector)}}};
    case 7: return any_expectation(vector);
    default: return any_traffic(vector.devices.front());
  }
}

Vector any_vector() {
  Vector vector{.file = "v.yaml", .name = any_text(), .generator = any_text(), .bus = any_timing()};
  vector.rules.insert(static_cast<Rule>(up_to(rule_count - 1)));
  if (coin()) vector.devices.push_back({&parts()[up_to(6)]});
  vector.devices.push_back({find_part("BL55076"), coin(), static_cast<std::uint8_t>(1 + up_to(6))});
  if (coin()) vector.external_clock = Frequency{static_cast<double>(number(1000, 10'000'000))};
  vector.asks_real_pacing = coin();
  vector.steps.push_back({FramesStep{number(1, 100)}});
  for (auto count = number(0, 8); count > 0; --count) vector.steps.push_back({any_action(vector)});
  return vector;
}

void forget_positions(std::vector<Step>& steps) {
  for (Step& step : steps) {
    step.position = {};
    if (auto* repeat = std::get_if<RepeatStep>(&step.action)) forget_positions(repeat->steps);
    if (auto* expect = std::get_if<ExpectStep>(&step.action)) {
      for (auto& item : expect->ram) item.position = {};
      for (auto& item : expect->registers) item.position = {};
      for (auto& item : expect->glass) item.position = {};
      for (auto& item : expect->drive) item.position = {};
    }
  }
}

TEST(Writer, WhatIsWrittenReadsBackTheSame) {
  const auto property = [] {
    const Vector vector = any_vector();
    const std::string yaml = to_yaml(vector, any_text());
    RC_LOG() << yaml;
    Vector again = parse_vector(yaml, vector.file);
    forget_positions(again.steps);
    RC_ASSERT(again == vector);
  };
  test::check_property(property);
}

TEST(Writer, UsesTheShortForms) {
  Vector vector = parse_vector(
      "{name: no, chip: bl55076, steps: [bus: S 70 0 ff ff ff ff P, bus: S 70+ P, wait: 0.5s]}");
  vector.steps[1].comment = "say \"P\"\nand stop";
  EXPECT_EQ(to_yaml(vector, "A title"), R"(# A title
format: 1
name: "no"
chip: "BL55076"
steps:
  - write: "00 FF*4"
  # say "P"
  # and stop
  - bus: "S 70+ P"
  - wait: "500ms"
)");
}

}  // namespace
}  // namespace bl55
