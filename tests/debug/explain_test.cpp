#include "debug/explain/explain.hpp"

#include <gmock/gmock.h>

#include <sstream>

#include "bl55/vector/reader.hpp"
#include "debug/explain/glass_art.hpp"
#include "support/fixtures.hpp"

namespace bl55 {
namespace {

using testing::AllOf;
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
  EXPECT_EQ(warned("BL55076", "write: C8 00 FF*21"), "pcf.data-ack");
  EXPECT_EQ(warned("BL55076", "write: C8 00 FF*20"), "");
}

TEST(Explain, SaysThatAWrapMovedTheSubaddressCounter) {
  const std::string fills = "write: CA E0 00 00*6, ";  // 24 columns at 1:2
  EXPECT_THAT(told("BL55066", fills + "write: 04 18"),
              HasSubstr("ended on the last column and moved the subaddress counter on, so send a "
                        "device select (E0)"));
  EXPECT_EQ(warned("BL55066", fills + "write: E0 04 18"), "");
  EXPECT_THAT(told("BL55066", fills + "write: E2 04 18"), HasSubstr("none has the subaddress"));
  EXPECT_THAT(told("BL55066", "write: CA 00 00*7"), HasSubstr("runs past the last column"));
  EXPECT_THAT(told("BL55066", "write: CA 00 00*7, write: 00 18"),
              HasSubstr("earlier write ran past"));
}

TEST(Explain, WarnsOfDataOnADisplayThatIsNeverOn) {
  EXPECT_THAT(told("BL55080", "write: 00 18*35"),
              HasSubstr("2:9: warning: data was written, but the display was never switched on"));
  EXPECT_EQ(warned("BL55076", "write: C0 00 18*20"), "pcf.off");
  EXPECT_EQ(warned("BL55080", "write: 00 18*35, write: 71, frames: 1, write: 70"), "");
}

TEST(Explain, WarnsWhenNoTransferEndsWithAStop) {
  EXPECT_THAT(told("BL55076", "bus: S 70 40 0b1 S 70 60 0b1"),
              HasSubstr("no transfer ends with a STOP"));
  EXPECT_EQ(warned("BL55076", "bus: S A0 00 P S 70 40"), "bus.frame");
  EXPECT_EQ(warned("BL55076", "bus: S 70 40 S 70 60 P"), "");
}

TEST(Explain, WarnsOfTheRowThatAByteSkipsAtOneToThree) {
  const std::string cleared = "write: C0 00 00*12, write: 4B, ";
  EXPECT_THAT(told("BL55066", "write: CB 00 00*8"),
              HasSubstr("a byte skips row 2 of its last column, so the display shows RAM that was "
                        "never written, in columns 2, 5, 8,"));
  EXPECT_EQ(warned("BL55066", cleared + "write: E0 00 FF FF"), "");
  EXPECT_THAT(told("BL55066", cleared + "write: E0 03 FF FF, write: 05 E0"),
              HasSubstr("starts in such a column, 5, and so erases"));
  // Bytes that overlap on purpose reach every row.
  EXPECT_EQ(
      warned("BL55066", cleared + "write: E0 00 FF, write: 02 FF, write: 00 00, write: 02 00"), "");
}

// At 80 Hz a slot takes 3.125 ms, so a scan of 5 ms selects only COM0 and COM1. With frame
// inversion it never leaves polarity A.
TEST(Explain, DrawsAndJudgesWhatThePinsDoUnderRepeatedResets) {
  const auto refreshes = [](const std::string& disctl, const std::string& wait) {
    return "write: 00 FF*18, repeat: {times: 40, steps: [write: EA " + disctl +
           " 48, wait: " + wait + "]}";
  };
  const std::string text = told("BL55072A", refreshes("A6", "5ms"));
  EXPECT_THAT(text, HasSubstr("the resets cut each frame short, so COM2, COM3 are never selected"));
  EXPECT_THAT(text, HasSubstr("the resets cut each frame short, so the glass gets DC"));
  EXPECT_THAT(text, HasSubstr("com1 ########"));
  EXPECT_THAT(text, Not(ContainsRegex("com[23] #")));
  // Two whole slots of line inversion are in balance.
  EXPECT_EQ(warned("BL55072A", refreshes("A2", "5.9ms")), "bu.frame");
  EXPECT_EQ(warned("BL55072A", refreshes("A6", "12.2ms")), "drive.inversion");
  EXPECT_EQ(warned("BL55072A", refreshes("A6", "500ms")), "");
  EXPECT_EQ(warned("BL55072A", "write: A6 C8 00 FF*18, wait: 10h"), "");
  EXPECT_THAT(
      told("BL55077",
           "write: C8 00 FF*20, repeat: {times: 40, steps: [write: 6C, write: 68, wait: 3ms]}"),
      HasSubstr("sleep or a reset cuts each frame short, so COM1, COM2, COM3 are never"));
}

TEST(Explain, NamesThePartNearestToAnOriginal) {
  for (const auto& [original, nearest] : {std::pair{"pcf8576dt", "BL55076"},
                                          {"PCF8566", "BL55066"},
                                          {"BU9795AFV", "BL55072A"},
                                          {"BU97950FUV", "BL55080"}}) {
    EXPECT_THAT(
        [name = original] { told(name, "write: 40"); },
        testing::ThrowsMessage<InputError>(AllOf(
            HasSubstr("is not served"), HasSubstr(nearest + std::string(" is the nearest")))));
  }
  EXPECT_THAT([] { told("PCF8574", "write: 40"); },
              testing::ThrowsMessage<InputError>(HasSubstr("unknown part")));
}

TEST(ExplainCommand, ReadsTheTextAndIgnoresPinsThatAreNotOnTheGlass) {
  const test::Folder folder;
  const std::string glass = test::source_path("examples/firmware/meter.glass");
  const auto explained = [&](const std::string& chip, const std::string& steps) {
    return test::run_bl55(
               {"explain", folder.write("a.yaml", yaml_of(chip, steps)), "--glass", glass})
        .output;
  };
  EXPECT_THAT(explained("BL55076", "write: C8 00 00 00 60 DB F2 66 80"),
              AllOf(HasSubstr("Text: \"  12.34 [battery]\""), HasSubstr("No warnings")));
  EXPECT_THAT(explained("BL55076", "write: C8 02 00 60 DB F2 66 00"),
              AllOf(HasSubstr("Text: \"? 12.34\""), HasSubstr("never written, in columns 0-1;")));
  const std::string wide = folder.write("wide.glass", "\nwired seg0-19");
  const ProcessResult misfit = test::run_bl55(
      {"explain", folder.write("b.yaml", yaml_of("BL55028", "write: 40")), "--glass", wide});
  EXPECT_EQ(misfit.status, 2);
  EXPECT_THAT(misfit.output, HasSubstr("wide.glass:2: BL55028 has no pin seg19"));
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
