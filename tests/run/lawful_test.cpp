// Designs that must not fail, each on the traffic that is hardest on it. `./dev bugs --lawful`
// gives every one a whole `verify`.
#include <gmock/gmock.h>

#include "bl55/campaign/verdict.hpp"
#include "bl55/campaign/verification.hpp"
#include "bl55/report/text.hpp"
#include "bl55/vector/reader.hpp"
#include "run/lawful_edits.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace {

bl55::Setup setup_for(std::string_view what) {
  for (const LawfulEdit& edit : lawful_edits()) {
    if (edit.what == what) return portable_setup(edit.load());
  }
  throw std::runtime_error("no edit: " + std::string(what));
}

Totals passing_totals(std::string_view what, const std::string& vector) {
  const Outcome outcome = run_vector(parse_vector(vector), setup_for(what));
  EXPECT_EQ(outcome.status, Outcome::Status::Passed) << outcome.finding.value_or(Finding{}).actual;
  return outcome.totals;
}

TEST(Lawful, SkewOfMicrosecondsInStaticMode) {
  EXPECT_GT(passing_totals("bl55077: the SEG pins follow one by one",
                           "chip: BL55077\nsteps: [write: D9 00 A5*5, frames: 8]")
                .pixels,
            0);
}

TEST(Lawful, ABlankHalfWhoseDcCancelsOverTwoFrames) {
  EXPECT_GT(
      passing_totals("bl55072a: a dark glass keeps its polarity going, and selects no COM pin",
                     "chip: BL55072A\nsteps: [write: A4 C8 F1 00 01, frames: 200]")
          .pixels,
      0);
}

TEST(Lawful, AnotherPriorityIsWaivedAndADisplayThatIsOffStillJudged) {
  const Results results = verify(setup_for("bl55080: all on outranks all off"), {.quick = true});
  EXPECT_TRUE(results.passed()) << summary_text(results, Colour::Off);
}

TEST(Lawful, WaivedLevelsFreeTheVoltageOfADarkGlass) {
  EXPECT_GT(passing_totals("bl55072a: its ladder always gives 1/2 bias",
                           "chip: BL55072A\nsteps: [write: C8 7D, frames: 8]")
                .pixels,
            0);
}

TEST(Lawful, ClocksAreMeasuredWithoutAWaivedPowerOnState) {
  // Its frame has 8 half-slots of 36 ticks, where the nominal one has 320.
  EXPECT_NEAR(setup_for("bl55072a: it powers up with all on").calibration.oscillator, 0.9, 0.002);
}

TEST(Lawful, AWaivedFrameRateMayDifferByModeAndTheBlinkWithIt) {
  EXPECT_GT(passing_totals("bl55076: a slot has one length in every mode",
                           "chip: BL55076\nsteps: [write: C9 F1 00 A5, frames: 80]")
                .pixels,
            0);
}

TEST(Lawful, WaivedInversionMayBeByFrameInStaticMode) {
  EXPECT_GT(passing_totals("bl55077: it inverts by frame",
                           "chip: BL55077\nsteps: [write: C9 00 A5, frames: 20]")
                .pixels,
            0);
}

TEST(Lawful, WritesThatWaitForTheStopAreStillHeldToDisturbNothing) {
  const Results results = verify(
      setup_for("bl55080: the glass takes new data only while the bus is idle"), {.quick = true});
  EXPECT_TRUE(results.passed()) << summary_text(results, Colour::Off);
}

TEST(Lawful, WaivedSpareComPinsAreTheWaiversCost) {
  const Totals totals = passing_totals("bl55066: spare COM pins are at the lower rail",
                                       "chip: BL55066\nsteps: [write: CA 00 A5*6, frames: 8]");
  // Two of the four COM pins are spare.
  EXPECT_EQ(totals.waived_pixels, totals.pixels);
}

}  // namespace
}  // namespace bl55::test
