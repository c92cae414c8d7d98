// The verdict as a whole: no false pass, no false alarm and no hollow pass.
#include "bl55/campaign/verdict.hpp"

#include <gmock/gmock.h>

#include "bl55/campaign/verification.hpp"
#include "bl55/report/text.hpp"
#include "bl55/vector/reader.hpp"
#include "debug/report/junit.hpp"
#include "debug/shrink/triage.hpp"
#include "run/campaign/suite.hpp"
#include "run/campaign/suite_order.hpp"
#include "run/seeded_bugs.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace {

using testing::HasSubstr;
using Verdict = RuleVerdict::Status;

constexpr std::int64_t us_in_a_second = 1'000'000;

/// `keys` are added to the clone file. `what` is a row of bugs.yaml, or empty.
bl55::Setup edited(const std::string& name, std::string_view what, std::string_view keys = {}) {
  const Folder folder;
  const auto clone =
      keys.empty() ? seeded_clone(name) : load_clone(write_seeded_clone(name, folder.path(), keys));
  return portable_setup(clone->variant(what.empty() ? 0 : variant_of(name, what)));
}

Results quickly(const bl55::Setup& setup) {
  return verify(setup, {.quick = true}, {.explain = {}});
}

RuleSet rules_with(Verdict status, const Results& results) {
  RuleSet rules;
  for (const RuleVerdict& row : verdict_by_rule(results)) {
    if (row.status == status) rules.insert(row.rule);
  }
  return rules;
}

const Entry& first_failure(const Results& results) {
  const auto found = std::ranges::find(results.entries, Entry::Status::Failed, &Entry::status);
  if (found == results.entries.end()) throw std::runtime_error("nothing failed");
  return *found;
}

TEST(Waiver, OfTheFrameRateDoesNotExcuseADeadScan) {
  const char* const waiver = "waive: {bu.frame: another crystal}\n";
  EXPECT_TRUE(quickly(edited("bl55080", "", waiver)).passed());
  EXPECT_TRUE(
      rules_with(Verdict::Failed, quickly(edited("bl55080", "the scan stays on one slot", waiver)))
          .contains(Rule::DriveLevels));
}

TEST(Waiver, ThatHidesOtherRulesMakesTheVerdictIncomplete) {
  const Results results =
      quickly(edited("bl55080", "RAM stores only zeros", "waive: {bu.fill: later}\n"));
  EXPECT_EQ(results.count(Entry::Status::Failed), 0);
  EXPECT_FALSE(results.passed());
  EXPECT_TRUE(results.not_shown().contains(Rule::DriveLevels));
  EXPECT_GT(results.totals.waived_pixels, results.totals.unknown_pixels);
  EXPECT_THAT(summary_text(results, Colour::Off),
              HasSubstr("the waivers leave its effect unknown"));
  EXPECT_THAT(to_junit(results), HasSubstr("<error message=\"incomplete"));
}

TEST(Waiver, OfAbortsExcusesAChipThatLosesCountOfItsBits) {
  const bl55::Setup setup = edited("bl55080", "S and P count only between bytes",
                                   "waive: {bus.abort: no master of ours does that}\n");
  const Results results = verify(setup, {.count = 40}, {.explain = {}});
  EXPECT_TRUE(results.passed()) << summary_text(results, Colour::Off);
}

TEST(Waiver, OfThePointersTopBitExcusesOneThatDoesNotWait) {
  const Vector vector =
      parse_vector("chip: BL55072A\nsteps: [write: C8 00 00*18, write: 6C FF, frames: 6]");
  const auto status = [&](const char* keys) {
    return run_vector(vector, edited("bl55072a", "A5 reaches the pointer at once", keys)).status;
  };
  EXPECT_EQ(status(""), Outcome::Status::Failed);
  EXPECT_EQ(status("waive: {bu.pointer-msb: it acts at once}\n"), Outcome::Status::Passed);
}

TEST(Waiver, OfTheDataAckKeepsThePixels) {
  const Results plain = quickly(edited("bl55077", ""));
  const Results waived =
      quickly(edited("bl55077", "", "waive: {pcf.data-ack: it always answers}\n"));
  EXPECT_TRUE(waived.passed());
  EXPECT_EQ(waived.totals.pixels, plain.totals.pixels);
  EXPECT_GT(waived.totals.waived_bytes, 0);
}

TEST(Verdict, CreditsNoTimingRuleToAClockThatIsTooSlowToShowIt) {
  const Results results = quickly(edited("bl55076", "", "clock: 100kHz\n"));
  EXPECT_TRUE(results.not_shown().contains(Rule::BusSpeed));
  EXPECT_FALSE(results.passed());
}

TEST(Verdict, PlaysTheShippedBlinksAtARateThatTheCloneSupports) {
  const auto fails = [](const char* what) {
    const bl55::Setup setup = edited("bl55076", what, "supports: {mux: [2], blink: [0, 2]}\n");
    Results results{.run = describe_verify(setup, {})};
    run_batch(suite_batch(setup, {}), setup, {.explain = {}, .fail_fast = true}, results);
    return results.count(Entry::Status::Failed) > 0;
  };
  EXPECT_FALSE(fails(""));
  EXPECT_TRUE(fails("an alternating blink never leaves bank 1"));
}

TEST(Verdict, TellsTheTimingRulesApartInAVectorThatStrainsSeveral) {
  const auto failed_rules = [](const char* clone, const char* what) {
    return rules_with(Verdict::Failed, quickly(edited(clone, what))) &
           RuleSet{Rule::BusSpike, Rule::BusHold, Rule::BusSpeed};
  };
  EXPECT_EQ(failed_rules("bl55076", "SDA moving before SCL falls is START or STOP"),
            RuleSet{Rule::BusHold});
  EXPECT_EQ(failed_rules("bl55072a", "a START must last for 1 us"), RuleSet{Rule::BusSpeed});
}

TEST(Verdict, ChargesAWrongUpperRailToTheContrastRule) {
  const Folder folder;
  for (const std::string name : {"bu_lcd.v", "i2c_port.v"})
    std::filesystem::copy(source_path("examples/clones/" + name), folder.path());
  folder.write("top.sv", R"(
module top (input clk_i, rst_ni, tick_i, scl_i, stuck, inout sda_io,
            output real com_o[0:7], output real seg_o[0:34]);
  wire [4:0] evr;
  wire [23:0] com;
  wire [104:0] seg;
  bu_lcd #(.PART(80)) core (clk_i, !rst_ni, tick_i, 1'b0, scl_i, sda_io, evr, com, seg);
  real quarter;
  assign quarter = 5.0 / 4 * 30 / (30 + (stuck ? 0 : evr));
  for (genvar n = 0; n < 8; n++) assign com_o[n] = quarter * com[3*n +: 3];
  for (genvar n = 0; n < 35; n++) assign seg_o[n] = quarter * seg[3*n +: 3];
endmodule)");
  const auto clone = load_clone(folder.write("clone.yaml", R"(
chip: BL55080
top: top
sources: [top.sv, bu_lcd.v, i2c_port.v]
tie: {stuck: $variant}
level: {volts: 5.0})"));
  EXPECT_TRUE(rules_with(Verdict::Passed, quickly(portable_setup(clone))).contains(Rule::BuEvr));
  EXPECT_EQ(rules_with(Verdict::Failed, quickly(portable_setup(clone->variant(1)))),
            RuleSet{Rule::BuEvr});
}

TEST(Verdict, AsksNoFullSpeedOfACloneThatAlwaysSavesPower) {
  const Results results = quickly(edited("bl55076", "", "supports: {low_power: [1]}\n"));
  EXPECT_TRUE(results.passed()) << summary_text(results, Colour::Off);
}

TEST(Verdict, SeesBothPhasesOfTheClock) {
  const Results results = quickly(edited("bl55080", "SDA is pulled only while the clock is high"));
  EXPECT_EQ(first_failure(results).finding.value_or(Finding{}).signal, Finding::Signal::Sda);
}

TEST(Verdict, FindsALockUpInOneStateOf64AndRepeatsIt) {
  const bl55::Setup setup =
      edited("bl55080", "six flip-flops without a reset can lock the bus port");
  for (const std::uint64_t seed : {1, 2, 3}) {
    const Results results = verify(setup, {.seed = seed}, {.explain = {}, .fail_fast = true});
    const Entry& entry = first_failure(results);
    const Finding finding = entry.finding.value_or(Finding{});
    EXPECT_TRUE(finding.depends_on_power_up);
    EXPECT_EQ(run_vector(*entry.vector, setup).finding.value_or(Finding{}).time, finding.time);
  }
}

TEST(Verdict, SavesAShrunkVectorThatStillFailsUnderTheRuleInItsName) {
  const bl55::Setup setup = edited("bl55077", "a data byte restarts the half-slot");
  const Folder folder;
  const std::vector<Case> cases = triage(quickly(setup), setup, {folder.path(), ""});
  ASSERT_FALSE(cases.empty());
  for (const Case& item : cases) {
    const Entry shrunk = item.shrunk.value_or(Entry{});
    std::string rule(name_of(shrunk.finding.value_or(Finding{}).rule.value_or(Rule{})));
    std::ranges::replace(rule, '.', '-');
    EXPECT_THAT(shrunk.file, HasSubstr(rule));
  }
}

TEST(Verdict, AllowsADarkScanToStop) {
  const Vector vector = parse_vector(R"(
chip: BL55072A
steps: [{frames: 3}, {bus: S 7C C8 FD}, {frames: 5}, {bus: C4}, {frames: 1}])");
  EXPECT_EQ(run_vector(vector, {.comparison = Comparison::Portable}).status,
            Outcome::Status::Passed);
}

TEST(Verdict, AllowsBreakBeforeMake) {
  const Results results = quickly(edited("bl55076", "the COM pins rest for a tick between slots"));
  EXPECT_TRUE(results.passed()) << summary_text(results, Colour::Off);
}

TEST(Verdict, AllowsNoLongPulseOnADarkPixelInStaticMode) {
  const Vector vector =
      parse_vector("chip: BL55077\npacing: real\nsteps: [write: C9 00 00, frames: 8]");
  const bl55::Setup setup =
      edited("bl55077", "SEG0 is lit for 20 ticks of each half-slot in static mode");
  EXPECT_EQ(run_vector(vector, setup).finding.value_or(Finding{}).signal, Finding::Signal::Rms);
}

TEST(Verdict, LeavesTheMomentAndTheLevelsOfABlinkFree) {
  EXPECT_TRUE(quickly(edited("bl55072a", "the edges of a blink fall inside a phase")).passed());
  EXPECT_TRUE(
      quickly(edited("bl55077", "all pins swing together in the dark half of a blink")).passed());
}

TEST(Verdict, NamesTheDcInTheBlankHalfOfABlink) {
  const Vector vector = parse_vector("chip: BL55072A\nsteps: [write: A4 C8 F1 00 12, frames: 200]");
  const auto finding =
      run_vector(vector, edited("bl55072a", "frames do not alternate in the blank half of a blink"))
          .finding;
  EXPECT_EQ(finding.value_or(Finding{}).signal, Finding::Signal::Dc);
}

TEST(Verdict, LetsABlinkFinishItsPeriodBeforeItChanges) {
  const bl55::Setup setup = edited("bl55072a", "a new blink rate waits for the old period to end");
  for (const std::string change :
       {"100ms, write: '73'", "600ms, write: '73'", "100ms, write: '74'"}) {
    const Vector vector = parse_vector(
        "chip: BL55072A\nsteps: [write: F1 C8 00 12, wait: " + change + ", frames: 600]");
    EXPECT_EQ(run_vector(vector, setup).status, Outcome::Status::Passed) << change;
  }
}

TEST(Verdict, AllowsTheOrderOfSlotsToChangeIfEachFrameHasThemAll) {
  const Results results =
      quickly(edited("bl55080", "every other frame scans the COM pins the other way"));
  EXPECT_TRUE(results.passed()) << summary_text(results, Colour::Off);
  const Vector dark = parse_vector("chip: BL55080\nsteps: [write: F5 79, frames: 20]");
  EXPECT_EQ(run_vector(dark, edited("bl55080", "each frame starts one COM pin later")).status,
            Outcome::Status::Passed);
  EXPECT_GT(quickly(edited("bl55080", "every other frame leaves out half of the COM pins"))
                .count(Entry::Status::Failed),
            0);
}

TEST(Verdict, AllowsALongPullOnSyncBesideOtherParts) {
  const Vector vector = parse_vector(R"(
devices: [{chip: BL55076}, {chip: BL55077, subaddress: 1}]
steps: [{write: C8 E1 00 A5 3C}, {frames: 6}])");
  const Outcome outcome = run_vector(vector, edited("bl55076", "SYNC lasts for 40 ticks"));
  EXPECT_EQ(outcome.status, Outcome::Status::Passed);
  EXPECT_GT(outcome.totals.pixels, 0);
}

TEST(Verdict, AsksForNoJumpToAPulseThatTheChipsOwnPullHides) {
  const bl55::Setup setup = edited("bl55076", "SYNC lasts for 40 ticks");
  // Once the picture is steady. The pull lasts for a twelfth of a frame of 16 ms, so one of these
  // pulses falls late in it.
  for (int wait = 300'000; wait < 317'000; wait += 250) {
    const Vector vector =
        parse_vector("chip: BL55076\nsteps: [{write: D8 00 A5}, {wait: " + std::to_string(wait) +
                     "us}, {sync: pulse}, {frames: 6}]");
    EXPECT_EQ(run_vector(vector, setup).status, Outcome::Status::Passed) << wait;
  }
}

TEST(Verdict, FindsWhatOnlyOneModeOrRareTrafficShows) {
  for (const auto& [clone, what] : {std::pair{"bl55080", "a transfer ends after 256 bytes"},
                                    {"bl55080", "a transfer times out after 30 ms"},
                                    {"bl55080", "the glass has DC until the first command"},
                                    {"bl55072a", "a general call gets an ACK"},
                                    {"bl55076", "a mode set restarts the blink"},
                                    {"bl55072a", "reads give zeros in the dark half of a blink"},
                                    {"bl55080", "the polarity sticks while RAM is all zeros"},
                                    {"bl55076", "SYNC rests while it blinks"},
                                    {"bl55077", "SCL has no filter in sleep"},
                                    {"bl55072a", "a blink overrides all off"},
                                    {"bl55076", "the bus port resets into its address state"},
                                    {"bl55076", "a watchdog releases SDA after 20 ms"},
                                    {"bl55072a", "a write restarts the blink"},
                                    {"bl55080", "every 81st frame keeps its polarity"},
                                    {"bl55080", "the glass is blank during a read"},
                                    {"bl55072a", "the bus is deaf for five ticks after the reset"},
                                    {"bl55076", "it powers up with the slowest blink"},
                                    {"bl55076", "alternate blinking overrides display off"},
                                    {"bl55072a", "the blink timer waits for one exact count"},
                                    {"bl55072a", "the register selection has no reset"},
                                    {"bl55072a", "SCL must be high for 700 ns inside a byte"},
                                    {"bl55076", "the slowest blink is too fast in one mode"},
                                    {"bl55076", "the bank that is written is shown meanwhile"},
                                    {"bl55076", "SYNC lasts for one clock with mux 2"},
                                    {"bl55077", "it sleeps only once"},
                                    {"bl55077", "any START wakes it"},
                                    {"bl55077", "one SEG has a wrong level in one mode"}}) {
    const Results results =
        verify(edited(clone, what), {.count = 0}, {.explain = {}, .fail_fast = true});
    EXPECT_EQ(results.count(Entry::Status::Failed), 1) << what;
  }
}

TEST(Verdict, AllowsAResetThatIsMadeInsideAndActiveFromTheStart) {
  EXPECT_TRUE(quickly(edited("asic", "the reset is synchronised")).passed());
}

TEST(Verdict, AllowsABlinkFromAnotherClockUnderRealPacing) {
  bl55::Setup setup = edited("bl55072a", "blink counts the system clock");
  const Vector vector = parse_vector(
      "chip: BL55072A\nwaits: until-judged\nsteps: [{write: C8 F3 00 FF}, {frames: 150}]");
  EXPECT_THAT(run_vector(vector, setup).finding.value_or(Finding{}).detail,
              HasSubstr("pacing: real"));
  setup.pacing = Pacing::Real;
  EXPECT_EQ(run_vector(vector, calibrated(setup)).status, Outcome::Status::Passed);
}

TEST(Verdict, ChargesAFailureToItsOwnRuleAlone) {
  EXPECT_EQ(rules_with(Verdict::Failed, quickly(edited("bl55080", "it always inverts by frame"))),
            RuleSet{Rule::DriveInversion});
}

TEST(Verdict, ChargesALateStartToTheReset) {
  const bl55::Setup setup = edited("bl55072a", "the bus is deaf for five ticks after the reset");
  const Results results = verify(setup, {.count = 0}, {.explain = {}, .fail_fast = true});
  EXPECT_EQ(rules_with(Verdict::Failed, results), RuleSet{Rule::BuReset});
}

TEST(Verdict, LeavesUnderAFifthOfThePixelsUnknown) {
  for (const char* name : {"bl55077", "bl55080"}) {
    const Totals totals = verify(edited(name, ""), {.count = 40}).totals;
    EXPECT_LT(5 * totals.unknown_pixels, totals.pixels + totals.unknown_pixels) << name;
  }
}

TEST(Supports, KeepsStimulusAwayFromTheRestAndSaysSo) {
  const char* const bug = "a static power-saving frame is twice as long";
  const bl55::Setup partial = edited("bl55077", bug, "supports: {mux: [4], half_bias: [0]}\n");
  const Results results = verify(partial, {.count = 40});
  EXPECT_TRUE(results.passed()) << summary_text(results, Colour::Off);
  EXPECT_THAT(notes_text(results.run), HasSubstr("Left out by `supports`: mux 1, 2, 3."));
  EXPECT_FALSE(verify(edited("bl55077", bug), {}, {.explain = {}, .fail_fast = true}).passed());
  EXPECT_FALSE(
      quickly(edited("bl55076", "the lowest bit comes first", "supports: {mux: [4]}\n")).passed());
}

TEST(Quick, ShowsEveryRuleThatItDoesNotListInFiveSeconds) {
  for (const Part& part : parts()) {
    const Results results = quickly(portable_setup(own_clone(part)));
    EXPECT_TRUE(results.passed()) << part.name << summary_text(results, Colour::Off);
    // The rest is for measuring the clocks of a clone that has its own.
    EXPECT_LT(results.totals.simulated_us, 38 * us_in_a_second / 10) << part.name;
    EXPECT_THAT(notes_text(results.run), HasSubstr("Left out by --quick"));
  }
}

TEST(Quick, NamesOnlyFilesThatExist) {
  for (const std::string_view name : placed_files()) {
    EXPECT_TRUE(exists(source_path("vectors") / name += ".yaml")) << name;
  }
}

class Style : public testing::TestWithParam<const char*> {};

TEST_P(Style, PassesWithoutABug) {
  const Results results = quickly(edited(GetParam(), ""));
  EXPECT_TRUE(results.passed()) << summary_text(results, Colour::Off);
}

INSTANTIATE_TEST_SUITE_P(Examples, Style, testing::ValuesIn(styles),
                         [](const auto& each) { return each.param; });

}  // namespace
}  // namespace bl55::test
