// A file of over 1 MiB is read as a stream. It must mean what the same text means when read whole.
#include <gmock/gmock.h>

#include "bl55/play/player.hpp"
#include "bl55/vector/reader.hpp"
#include "run/campaign/batches.hpp"
#include "stimulus/vector/step_stream.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

/// Lines 1 to 3,001, which fill several blocks of the packed list.
std::string many_steps() {
  std::string text = "steps:\n";
  for (int step = 0; step < 3000; ++step)
    text += "  - wait: 1" + std::string(40, ' ') + "us  # " + std::string(320, '.') + "\n";
  return text;
}

TEST(LongFile, GivesTheSameStepsAsAShortOne) {
  const std::string text =
      many_steps() +
      "  - &on {write: [0xC8, 0, 0xA7]}\n  - repeat: {times: 2, steps: [*on, frames: 1]}\n"
      "  - expect: {ram: {1: E}, glass: {com0: '10'}}\nchip: BL55076\nsa0: 1\nalso: BL55066\n";
  const Folder folder;
  const std::filesystem::path file = folder.write("long.yaml", text);
  const std::vector<Vector> streamed = read_streamed_vectors(file);
  ASSERT_EQ(streamed.size(), 2U);
  for (const Vector& vector : streamed) {
    EXPECT_TRUE(vector.steps.empty());
    const PlayResult result = play(vector);
    EXPECT_FALSE(result.finding);
    EXPECT_EQ(result.expectations, 2);
    EXPECT_EQ(with_all_steps(vector).steps.size(), 3003U);
  }
  const Vector whole = parse_vector(text, file);
  EXPECT_TRUE(read_vectors(file).front() == whole);
  EXPECT_TRUE(file_batch(std::array{file}).vectors(0).front() == whole);
}

TEST(LongFile, KeepsTheSettingsThatDecideItsPacing) {
  const Folder folder;
  const std::string spikes = "  - repeat: {times: 1, steps: [spikes: {line: scl, width: 50ns}]}\n";
  const auto file = folder.write("long.yaml", many_steps() + spikes + "chip: BL55076");
  EXPECT_TRUE(needs_real_pacing(read_streamed_vectors(file).front()));
}

TEST(LongFile, FailsAndIsRefusedAtTheRightLine) {
  const Folder folder;
  const auto run = [&](const std::string& steps) {
    return run_bl55({"run", folder.write("long.yaml", many_steps() + steps + "\nchip: BL55076")})
        .output;
  };
  EXPECT_THAT(
      run("  - write: C8 00 A7\n  - expect: {ram: '4'}"),
      AllOf(HasSubstr("FAIL"), HasSubstr("long.yaml:3003"), HasSubstr("written by byte A7")));
  EXPECT_THAT(run("  - bus: S 70- P"), AllOf(HasSubstr("FAIL"), HasSubstr("long.yaml:3002")));
  EXPECT_THAT(run("  - write: C8 ZZ"), HasSubstr("long.yaml:3002:12: 'ZZ' is not"));
  EXPECT_THAT(run("  - wait: 24h"), HasSubstr("long.yaml:3002:5: this step takes the vector over"));
}

}  // namespace
}  // namespace bl55::test
