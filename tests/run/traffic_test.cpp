// The vectors that play each kind of traffic in each state, and what the judge makes of them.
#include <gtest/gtest.h>

#include <algorithm>

#include "bl55/lockstep/lockstep.hpp"
#include "bl55/vector/reader.hpp"
#include "run/crossed_bugs.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace {

using Status = Outcome::Status;

std::shared_ptr<const Clone> with(const CrossedBugs& crossed, std::string_view what) {
  const auto found = std::ranges::find(crossed.bugs, what, &CrossedBugs::Bug::what);
  if (found == crossed.bugs.end()) throw std::runtime_error("no bug: " + std::string(what));
  return crossed.clone->variant(found->variant);
}

Status status_of(const std::shared_ptr<const Clone>& clone, const std::string& vector) {
  return run_vector(parse_vector(vector), portable_setup(clone)).status;
}

class Crossed : public testing::TestWithParam<const char*> {};

TEST_P(Crossed, TheCloneWithoutABugPasses) {
  EXPECT_FALSE(fails_under_traffic(CrossedBugs(GetParam()).clone, 1));
}

// `./dev bugs --crossed` runs them all.
TEST_P(Crossed, ASampleOfTheBugsIsFound) {
  const CrossedBugs crossed(GetParam());
  for (size_t at = 0; at < crossed.bugs.size(); at += 19) {
    const CrossedBugs::Bug& bug = crossed.bugs[at];
    EXPECT_NE(fails_under_traffic(crossed.clone->variant(bug.variant), 1), bug.lawful) << bug.what;
  }
}

INSTANTIATE_TEST_SUITE_P(Examples, Crossed, testing::ValuesIn(crossed_examples),
                         [](const auto& each) { return each.param; });

TEST(Blink, MayBeginAfreshAtEachBlinkCommand) {
  const std::string vector = R"(
chip: BL55077
steps: [write: C8 F1 00 FF, repeat: {times: 20, steps: [write: "71", wait: 100ms]}, frames: 96])";
  const CrossedBugs crossed("bl55077");
  EXPECT_EQ(status_of(with(crossed, "the blink restarts at a blink command"), vector),
            Status::Passed);
}

TEST(Blink, IsTimedThroughWritesToOtherPixels) {
  const std::string vector = R"(
chip: BL55077
steps:
  - write: C8 F1 00 FF
  - repeat: {times: 10, steps: [write: 08 A5, wait: 100ms, write: 08 5A, wait: 100ms]})";
  const CrossedBugs crossed("bl55077");
  EXPECT_EQ(status_of(crossed.clone, vector), Status::Passed);
  EXPECT_EQ(status_of(with(crossed, "the blink restarts at a data byte"), vector), Status::Failed);
}

TEST(Blink, ExcusesNoDisturbanceInsideAHalf) {
  const std::string vector = R"(
chip: BL55077
steps: [write: C8 F3 00 FF, repeat: {times: 10, steps: [write: 00 FF, wait: 205ms]}])";
  const CrossedBugs crossed("bl55077");
  EXPECT_EQ(status_of(crossed.clone, vector), Status::Passed);
  EXPECT_EQ(status_of(with(crossed, "a data byte restarts the scan while it blinks"), vector),
            Status::Failed);
}

TEST(Blink, BetweenBanksExcusesNothingOnSync) {
  const std::string vector = R"(
chip: BL55077
steps: [write: C8 00 A5, write: CA 75, wait: 303ms, sync: pulse, wait: 105ms, sync: pulse, frames: 3])";
  const CrossedBugs crossed("bl55077");
  EXPECT_EQ(status_of(crossed.clone, vector), Status::Passed);
  EXPECT_EQ(status_of(with(crossed, "SYNC is not heard while it blinks"), vector), Status::Failed);
}

}  // namespace
}  // namespace bl55::test
