#include <gmock/gmock.h>

#include "bl55/model/input_filter.hpp"
#include "judge/expect/board_knowledge.hpp"
#include "support/boards.hpp"

namespace bl55::test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;

TEST(Names, AreFoundInAnyLetterCase) {
  EXPECT_EQ(find_part("bl55077a"), find_part("BL55077"));
  EXPECT_EQ(find_part("Bl55072a")->segs, 36);
  EXPECT_EQ(find_part("BL55073"), nullptr);
  EXPECT_EQ(find_rule("PCF.Fill"), Rule::PcfFill);
  EXPECT_EQ(find_rule("pcf.full"), std::nullopt);
  EXPECT_EQ(find_register("ALL_ON"), Register::AllOn);
  EXPECT_EQ(find_register("all"), std::nullopt);
}

TEST(Commands, EachPartLeavesJustTheDocumentedOpcodesUndefined) {
  const auto undefined = [](const char* name) {
    int count = 0;
    for (std::uint8_t byte = 0; byte < 128; ++byte) {
      count += decode(*find_part(name), {byte}).kind == CommandKind::Undefined ? 1 : 0;
    }
    return count;
  };
  EXPECT_EQ(undefined("BL55076"), 4 + 8);  // 7C to 7F, and sleep
  EXPECT_EQ(undefined("BL55077"), 4);
  EXPECT_EQ(undefined("BL55070"), 4);
  EXPECT_EQ(undefined("BL55066"), 4 + 8 + 32);
  EXPECT_EQ(undefined("BL55028"), 4 + 8 + 7);
  EXPECT_EQ(undefined("BL55072A"), 8 + 4);
  EXPECT_EQ(undefined("BL55080"), 4);
}

TEST(Commands, AreDescribedByTheirFields) {
  const auto described = [](const char* name, std::uint8_t byte) {
    const Part& part = *find_part(name);
    State state;
    decode(part, {byte}).execute(part, state, {byte});
    return describe(part, {byte}, state);
  };
  EXPECT_EQ(described("BL55076", 0xCB), "mode set: low_power=0 display=1 half_bias=0 mux=3");
  EXPECT_EQ(described("BL55080", 0x24), "ADSET: selects the second read-back register");
  EXPECT_EQ(described("BL55080", 0x7F), "undefined opcode");
}

TEST(Board, RefusesNoDevicesAndMoreThanSixteen) {
  const std::vector<Device> devices(17, {find_part("BL55076")});
  EXPECT_THROW(Board{devices}, std::invalid_argument);
  EXPECT_THROW(Board(std::span(devices).first(0)), std::invalid_argument);
}

TEST(Board, SkipsAnHourOfFrames) {
  LastBoard last;
  play(vector_for("BL55076", "{write: '48'}, {wait: 1h}"), {.listeners = {&last}});
  EXPECT_EQ(last.boards.at(0).chip(0).scan().frame_number(), 3600 * 200'000 / 2880);
}

// Each change is a time, then SCL and SDA; so is each clean edge.
using Change = std::tuple<int, bool, bool>;
std::vector<Change> filtered(std::initializer_list<Change> changes) {
  std::vector<Change> clean;
  const auto keep = [&](Time time, BusLines lines) {
    clean.emplace_back(time / 1ns, lines.scl, lines.sda);
  };
  InputFilter filter;
  for (const auto& [time, scl, sda] : changes) filter.push(time * 1ns, {scl, sda}, keep);
  filter.advance(1ms, keep);
  return clean;
}

TEST(InputFilter, DropsPulsesOfUpTo100ns) {
  EXPECT_THAT(
      filtered({{0, false, true}, {100, true, true}, {900, true, false}, {1000, true, true}}),
      ElementsAre());
  EXPECT_EQ(filtered({{0, false, true}, {101, true, true}}).size(), 2);
  EXPECT_EQ(filtered({{0, true, false}, {101, true, true}}).size(), 2);
}

TEST(InputFilter, TakesSdaUpTo300nsBeforeSclFallsForData) {
  EXPECT_THAT(filtered({{0, true, false}, {300, false, false}}),
              ElementsAre(Change{300, false, true}, Change{300, false, false}));
  EXPECT_THAT(filtered({{0, true, false}, {301, false, false}}),
              ElementsAre(Change{0, true, false}, Change{301, false, false}));
}

struct Loss {
  const char* chip;
  const char* bus;
  RegisterSet unknown;
  int known_columns;
};

void expect_lost(const Loss& loss, RuleSet waived) {
  BoardKnowledge knowledge(waived);
  play(vector_for(loss.chip, std::string("{bus: ") + loss.bus + "}"), {.listeners = {&knowledge}});
  const RegisterSet all = registers_of(*find_part(loss.chip));
  EXPECT_EQ(all - knowledge[0].registers(), loss.unknown) << loss.chip << ": " << loss.bus;
  EXPECT_EQ(max_segs - std::ranges::count(knowledge[0].ram(), 0), loss.known_columns)
      << loss.chip << ": " << loss.bus;
}

TEST(Knowledge, LosesWhatACRuleDecidesAndNothingElse) {
  using enum Register;
  const RegisterSet pcf = registers_of(*find_part("BL55076"));
  const std::vector<Loss> cases{
      {"BL55076", "S P", {LowPower}, 0},
      {"BL55076", "S 70 C8 00 12 34 P", {}, 4},
      {"BL55076", "S 70 C8 00 12 0b101 P", {Pointer}, 2},
      {"BL55076", "S 70 C8 00 12 S 70 00 0b10101 P", {Pointer}, 1},
      {"BL55076", "S 70 C8 00 12 0b101 P S 70 70 12 P", {Pointer, Subaddress}, 0},
      {"BL55076", "S 70 C8 00 12 P S 70 28 P", {Pointer}, 2},
      {"BL55076", "S 70 C8 00 12 P S 70 7C P", pcf - RegisterSet{Sleep, Asleep}, 0},
      {"BL55076", "S 70 C8 7A P", {InputBank}, 0},
      {"BL55076", "S 70 C8 00 12 P S 70 FA C9 00 12 P", {InputBank}, 2},
      {"BL55076", "S 70 C8 E7 26 12 P", {Subaddress}, 0},
      {"BL55076", "S 70 C8 00 12 P S 70 E7 27 12 P", {Subaddress}, 1},
      {"BL55077", "S 70 C8 00 12 P", {}, 2},
      {"BL55077", "S 70 E8 C8 00 12 P", {}, 2},
      {"BL55077", "S 70 E8 C8 00 12 P S 70 6C P", pcf - RegisterSet{Sleep, Asleep}, 0},
      {"BL55070", "S 70 E8 C8 21 12 P", {Pointer, Subaddress}, 2},
      {"BL55070", "S 70 E8 C8 61 P", {Subaddress}, 0},
      {"BL55072A", "S 7C EC 00 12 P", {PointerMsb}, 2},
      {"BL55072A", "S 7C EC 80 00 12 P", {PointerMsb, Pointer}, 0},
      {"BL55072A", "S 7C 00 12 P S 7C 80 S 7D RN P", {Pointer}, 2},
      {"BL55072A", "S 7C E9 6A P", {ExternalClock}, 0},
      {"BL55080", "S 7C 00 12 P S 7C 23 34 P", {Pointer}, 0},
      {"BL55080", "S 7C 00 12 P S 7C 81 S 7D 0b1 P S 7C 00 12 P",
       registers_of(*find_part("BL55080")), 0},
  };
  for (const Loss& loss : cases) expect_lost(loss, {});
}

TEST(Knowledge, LosesWhatAWaivedRuleDecidesAndNothingElse) {
  using enum Register;
  const std::vector<std::pair<Rule, Loss>> cases{
      {Rule::BusCommandAck, {"BL55076", "S 70 C8 00 12 P", {}, 2}},
      {Rule::PcfDataAck, {"BL55076", "S 70 C8 00 12 P", {}, 2}},
      {Rule::PcfCommands, {"BL55076", "S 70 C8 00 12 P", {}, 2}},
      {Rule::PcfCommands, {"BL55076", "S 70 C8 E1 48 P", {LowPower, Display, HalfBias, Mux}, 0}},
      {Rule::PcfFill, {"BL55076", "S 70 C8 00 12 P", {Pointer, Subaddress}, 0}},
      {Rule::PcfBank, {"BL55076", "S 70 C9 7A P", {InputBank, OutputBank}, 0}},
      {Rule::BuNibble, {"BL55072A", "S 7C 00 12 0b10101 P", {Pointer}, 2}},
      {Rule::BuPointerRange, {"BL55080", "S 7C 00 12 P S 7C 3F P", {Pointer}, 1}},
      {Rule::BuRead, {"BL55080", "S 7C 00 12 P S 7D RN P", {Pointer}, 1}},
      {Rule::BuEvr, {"BL55080", "S 7C 00 12 P S 7C 45 P", {Evr}, 1}},
      {Rule::BusFrame, {"BL55080", "S 7C 00 12 P", registers_of(*find_part("BL55080")), 0}},
  };
  for (const auto& [rule, loss] : cases) expect_lost(loss, {rule});
}

}  // namespace
}  // namespace bl55::test
