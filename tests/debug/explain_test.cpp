#include "debug/explain/explain.hpp"

#include <gmock/gmock.h>

#include <sstream>

#include "bl55/vector/reader.hpp"
#include "debug/explain/glass_art.hpp"
#include "support/fixtures.hpp"

namespace bl55 {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

std::string yaml_of(const std::string& chip, const std::string& steps) {
  return "chip: " + chip + "\nsteps: [" + steps + "]\n";
}

std::string told(const std::string& chip, const std::string& steps) {
  std::ostringstream out;
  explain(out, parse_vector(yaml_of(chip, steps)));
  return out.str();
}

/// The rules that the warnings name.
std::string warned(const std::string& chip, const std::string& steps, const char* vlcd = "") {
  std::ostringstream out;
  std::string rules;
  for (const Warning& warning :
       explain(out, parse_vector(yaml_of(chip, steps)), {.vlcd = parse_voltage(vlcd)})) {
    rules.append(rules.empty() ? "" : " ").append(name_of(warning.rule));
  }
  return rules;
}

TEST(GlassArt, MarksDifferingAndUnknownPixels) {
  EXPECT_EQ(draw_glass(*find_part("BL55028"), {0b00011, 1 << 18}, 2,
                       {.differing = {0b00110}, .unknown = {0b01000}}, " "),
            " seg  0        8        16\n"
            " com0 #Xo?.... ........ ...\n"
            " com1 ........ ........ ..#\n");
}

TEST(Explain, DecodesEveryKindOfByte) {
  const std::string text =
      told("BL55072A", "bus: S 7C C8 00 A7 0b11110 S 7C 80 S 7D RN P S 80 E3 P");
  for (const char* line : {"7C +address 3E, write +ACK", "C8 +MODESET: display=1 half_bias=0 +ACK",
                           "00 +ADSET: pointer=0 .last.", "A7 +data: columns 0-1 +ACK +bu.fill",
                           "0b11110 unfinished data: column 2 +bus.abort bu.nibble",
                           "S +repeated start", "A7 +read: from column 0 +bu.read",
                           "80 +address 40, write: another device +no ACK", "E3 +not for our"}) {
    EXPECT_THAT(text, ContainsRegex(line));
  }
}

TEST(Explain, DrawsTheGlassOnlyWhenItChanges) {
  const std::string text = told("BL55066", "write: C8 00 A5, write: 48, write: 40");
  const std::size_t first = text.find("com0 #.??????");
  ASSERT_NE(first, std::string::npos) << text;
  EXPECT_THAT(text, HasSubstr("com3 .#??????"));
  EXPECT_THAT(text.substr(first + 1), Not(HasSubstr("com0")));
  EXPECT_THAT(text, HasSubstr("Glass: off"));
  EXPECT_THAT(told("BL55066", "bus: S 7C CA 00 A5"), HasSubstr("com0 ##..????"));
}

TEST(Explain, FindsNothingInSoundFirmware) {
  EXPECT_EQ(warned("BL55077", "write: CC E0 F0 E8 00 FF*20, frames: 2"), "");
  EXPECT_EQ(warned("BL55072A", "write: EA BE F0 FC, write: E8 00 00*18, write: C8, frames: 2"), "");
}

TEST(Explain, WarnsOfUnwrittenRamThatShowsForAFrame) {
  EXPECT_EQ(warned("BL55076", "write: 48, frames: 1, write: 00 00*20"), "ram.power-on");
  EXPECT_EQ(warned("BL55076", "write: 48, write: 00 00*20, frames: 1"), "");
  EXPECT_THAT(told("BL55076", "write: C8 00 00*19"), HasSubstr("never written, in columns 38-39"));
  EXPECT_EQ(warned("BL55076", "write: C9 00 00*5"), "");
  EXPECT_EQ(warned("BL55076", "write: C9 F9 00 00*5"), "ram.power-on");
  EXPECT_EQ(warned("BL55072A", "write: FE 48"), "");
}

TEST(Explain, WarnsOfRelianceOnOurOwnChoices) {
  EXPECT_EQ(warned("BL55076", "write: 7C"), "bus.undefined");
  EXPECT_EQ(warned("BL55076", "write: 28"), "pcf.pointer-range");
  EXPECT_EQ(warned("BL55076", "write: 27"), "");
  EXPECT_EQ(warned("BL55072A", "write: EC, write: 00"), "bu.pointer-msb-life");
}

TEST(Explain, WarnsOfDataThatNoChipTakes) {
  EXPECT_EQ(warned("BL55076", "write: 00 FF*21"), "pcf.data-ack");
  EXPECT_EQ(warned("BL55076", "write: 00 FF*20"), "");
}

TEST(Explain, WarnsOfAMisshiftedAddress) {
  EXPECT_THAT(told("BL55076", "bus: S E0 48 P"), HasSubstr("8-bit address 70 seems"));
  EXPECT_THAT(told("BL55080", "bus: S F8 48 P"), HasSubstr("8-bit address 7C seems"));
  EXPECT_THAT(told("BL55076", "bus: S 38 48 P"), HasSubstr("7-bit address 38 seems"));
  EXPECT_THAT(told("BL55076", "bus: S A0 48 P"), HasSubstr("no transfer is for"));
  EXPECT_EQ(warned("BL55076", "bus: S E0 48 P, write: 40"), "");
  EXPECT_EQ(warned("BL55076", "write: 40, bus: S 71 RN P"), "pcf.write-only");
}

TEST(Explain, WarnsOfAMissingExternalClock) {
  EXPECT_EQ(warned("BL55072A", "write: 69"), "bu.clock");
  EXPECT_EQ(warned("BL55072A", "write: E9 68"), "");
  EXPECT_EQ(warned("BL55072A\nexternal_clock: 40kHz", "write: 69"), "");
}

// At 3.6 V, evr 6 leaves exactly 0.6 V; at 3.5 V, evr 12 gives exactly 2.5 V.
TEST(Explain, WarnsOfProhibitedContrast) {
  EXPECT_EQ(warned("BL55080", "write: 46", "3.6V"), "bu.evr");
  EXPECT_EQ(warned("BL55080", "write: 47", "3600 mV"), "");
  EXPECT_EQ(warned("BL55080", "write: 4C", "3.5"), "");
  EXPECT_EQ(warned("BL55080", "write: 4D", "3.5v"), "bu.evr");
  EXPECT_EQ(warned("BL55080", "write: 40", "2.5V"), "");
  EXPECT_EQ(warned("BL55080", "write: 43"), "bu.evr");
  EXPECT_EQ(warned("BL55080", "write: 44, write: 5F"), "");
}

TEST(Explain, WarnsOfABusTooFastForThePartOrItsMode) {
  EXPECT_EQ(warned("BL55076\nbus: {speed: 400kHz}", "write: 40"), "bus.speed");
  EXPECT_EQ(warned("BL55080\nbus: {speed: 400kHz}", "write: 40"), "");
  EXPECT_EQ(warned("BL55080", "timing: {speed: 500kHz}, write: 40"), "bus.speed");
  EXPECT_EQ(warned("BL55076", "write: 50, write: 60"), "bus.speed");
  EXPECT_EQ(warned("BL55076", "write: 50, bus: S A0 00 P, timing: {speed: 21kHz}, write: 60"), "");
}

TEST(ExplainCommand, FailsOnlyForAFailedExpectationOrBadInput) {
  const test::Folder folder;
  const std::string warns = folder.write("a.yaml", yaml_of("BL55080", "write: 5F"));
  const ProcessResult result = test::run_bl55({"explain", warns, "--vlcd", "3.3V"});
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.output, HasSubstr("a.yaml:2:9: warning: evr=31 is prohibited at VLCD 3.3 V"));
  EXPECT_EQ(test::run_bl55({"explain", warns, "--vlcd", "high"}).status, 2);
  const ProcessResult failed =
      test::run_bl55({"explain", folder.write("b.yaml", yaml_of("BL55080", "bus: S 7C- 40 P"))});
  EXPECT_EQ(failed.status, 1);
  EXPECT_THAT(failed.output, HasSubstr("EVRSET"));
}

}  // namespace
}  // namespace bl55
