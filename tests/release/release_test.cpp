// What release 0.1.0 promised: its flags, and the files that it read and wrote.
#include <gmock/gmock.h>

#include <iterator>
#include <sstream>

#include "debug/report/json.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

std::string stored(const std::string& name) { return source_path("tests/release/format-1") / name; }

TEST(ReleasedCommands, KeepEveryFlag) {
  std::istringstream lines(read_file(source_path("tests/release/flags.txt")));
  int flags = 0;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with('#')) continue;
    std::istringstream words(line);
    std::string command;
    words >> command;
    const std::string help = run_bl55({command, "--help"}).output;
    for (std::string flag; words >> flag; ++flags) {
      EXPECT_THAT(help, ContainsRegex("[ ,]" + flag + "[ ,\n]")) << command;
    }
  }
  EXPECT_GT(flags, 120);
}

TEST(ReleasedFiles, AFailingVectorAndItsResultsStillOpen) {
  for (const ProcessResult& result :
       {run_bl55({"run", stored("vector.yaml")}), run_bl55({"merge", stored("results.json")})}) {
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.output, HasSubstr("vector.yaml:27:"));
    EXPECT_THAT(result.output, HasSubstr("ram[0]: expected 1, actual 0"));
  }
}

TEST(ReleasedFiles, GoldenAndRandomVectorsStillPass) {
  const ProcessResult result = run_bl55({"run", stored("golden.yaml"), stored("random")});
  EXPECT_EQ(result.status, 0) << result.output;
}

TEST(ReleasedFiles, ACloneFileWithEveryKeyStillVerifies) {
  const ProcessResult result = run_bl55({"verify", "--clone", stored("clone/clone.yaml"), "--count",
                                         "2", "--coverage", stored("verify-shard-1.json")});
  EXPECT_EQ(result.status, 0) << result.output;
  EXPECT_THAT(result.output, ContainsRegex("bus.spike +R +waived +the pads filter spikes"));
  EXPECT_THAT(result.output, ContainsRegex("bu.evr +B +passed"));
}

TEST(ReleasedFiles, TheShardsOfAVerdictStillMergeWhole) {
  const Folder folder;
  const std::array files{stored("verify-shard-1.json"), stored("verify-shard-2.json")};
  const std::string merged = folder.path() / "merged.json";
  EXPECT_EQ(run_bl55({"merge", files[0], files[1], "--json", merged}).status, 0);
  const Results first = read_results(files[0]);
  const Results second = read_results(files[1]);
  const Results whole = read_results(merged);
  EXPECT_EQ(whole.entries.size(), first.entries.size() + second.entries.size());
  EXPECT_EQ(whole.totals, Totals(first.totals) += second.totals);
  EXPECT_GT(whole.totals.pixels, 0);
  EXPECT_EQ(whole.run.waivers.at(Rule::BusSpike), "the pads filter spikes");
}

}  // namespace
}  // namespace bl55::test
