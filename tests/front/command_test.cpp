#include <gmock/gmock.h>

#include "bl55/campaign/campaign.hpp"
#include "bl55/campaign/verdict.hpp"
#include "bl55/support/interrupt.hpp"
#include "debug/report/json.hpp"
#include "support/boards.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace {

using testing::HasSubstr;
using testing::Not;

const std::string good =
    "chip: BL55076\nrules: [pcf.fill]\nsteps: [{write: 00 A5}, {expect: {ram: '5A'}}]\n";
const std::string wrong =
    "chip: BL55076\nname: <b> & \"\\x01\"\nrules: [pcf.bank]\nsteps:\n- write: 00 A5\n- expect: "
    "{ram: 'A5'}\n";

TEST(Run, ExitsWith0Or1Or2) {
  const Folder folder;
  const std::string passing = folder.write("a.yaml", good);
  const std::string failing = folder.write("b.yaml", wrong);
  EXPECT_EQ(run_bl55({"run", passing}).status, 0);
  const ProcessResult failed = run_bl55({"run", passing, failing});
  EXPECT_EQ(failed.status, 1);
  EXPECT_THAT(failed.output,
              HasSubstr("b.yaml:6:17: model and RTL both disagree with the vector's expect"));
  EXPECT_THAT(failed.output, HasSubstr("ram[0]: expected A, actual 5"));
  EXPECT_THAT(failed.output, Not(HasSubstr("\x1b")));
  for (const auto& usage :
       std::initializer_list<std::vector<std::string>>{{},
                                                       {"run"},
                                                       {"run", Folder().path()},
                                                       {"run", passing, "--pacing", "slow"},
                                                       {"run", passing, "--shard", "3/2"},
                                                       {"run", passing, "--shard", "2/2"},
                                                       {"run", passing, "--json", passing}}) {
    EXPECT_EQ(run_bl55(usage).status, 2) << testing::PrintToString(usage);
  }
  EXPECT_EQ(read_file(passing), good);
}

TEST(Run, GoesOnPastABadFile) {
  const Folder folder;
  folder.write("a.yaml", "chip: BL55076\nsteps:\n  - expcet: {}\n");
  folder.write("b.yaml", good);
  const ProcessResult result = run_bl55({"run", folder.path()});
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.output, HasSubstr("a.yaml:3:5"));
  EXPECT_THAT(result.output, HasSubstr("1 passed, 0 failed, 1 with bad input"));
}

TEST(Reports, KeepTextAsTextAndJudgeByRule) {
  const Folder folder;
  const std::string xml = folder.path() / "r.xml";
  const std::string json = folder.path() / "r.json";
  run_bl55({"run", folder.write("a.yaml", good), folder.write("b.yaml", wrong), "--junit", xml,
            "--json", json});
  // Jenkins's schema allows `skipped` on the inner element alone.
  EXPECT_THAT(read_file(xml), HasSubstr(R"(<testsuites tests="2" failures="1" errors="0">)"));
  EXPECT_THAT(read_file(xml), HasSubstr(R"(errors="0" skipped="0">)"));
  EXPECT_THAT(read_file(xml), HasSubstr("name=\"&lt;b&gt; &amp; &quot;"));
  const Results results = read_results(json);
  EXPECT_EQ(to_json(results), read_file(json));
  const std::vector<RuleVerdict> verdicts = verdict_by_rule(results);
  const auto status = [&](Rule rule) { return verdicts.at(static_cast<size_t>(rule)).status; };
  EXPECT_EQ(status(Rule::PcfFill), RuleVerdict::Status::Passed);
  EXPECT_EQ(status(Rule::PcfBank), RuleVerdict::Status::Failed);
  EXPECT_EQ(status(Rule::PcfBlink), RuleVerdict::Status::NotChecked);
}

TEST(Shards, MergeIntoTheUnshardedRunAndMustAllBeThere) {
  const Folder folder;
  const auto file = [&](const std::string& name) { return (folder.path() / name).string(); };
  folder.write("in/wrong.yaml", wrong);
  const auto run = [&](const std::string& name, const std::string& shard,
                       const std::string& threads) {
    return run_bl55({"run", source_path("vectors/bl55080"), file("in"), "--shard", shard, "-j",
                     threads, "--json", file(name)});
  };
  run("whole", "1/1", "1");
  run("threaded", "1/1", "2");
  for (const std::string number : {"1", "2", "3"}) run(number, number + "/3", "2");
  EXPECT_EQ(run_bl55({"merge", file("3"), file("1"), file("2"), "--json", file("merged")}).status,
            1);
  EXPECT_EQ(read_file(file("merged")), read_file(file("whole")));
  EXPECT_EQ(read_file(file("threaded")), read_file(file("whole")));

  run_bl55({"run", file("in"), "--shard", "3/3", "--json", file("other")});
  for (const auto& [last, complaint] : std::initializer_list<std::pair<const char*, const char*>>{
           {"2", "shard 2/3 is doubled"},
           {"other", "not a shard of the same run"},
           {"in/wrong.yaml", "not a bl55 result file"}}) {
    const ProcessResult refused = run_bl55({"merge", file("1"), file("2"), file(last)});
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.output, HasSubstr(complaint));
  }
  EXPECT_THAT(run_bl55({"merge", file("1"), file("3")}).output, HasSubstr("shard 2/3 is missing"));
}

TEST(Interrupt, LeavesTheResultsSoFar) {
  const Batch batch{5, [](std::int64_t) { return "job"; },
                    [](std::int64_t index) {
                      interrupt_requested = index == 2;
                      return std::vector{parse_vector(good)};
                    }};
  Results results;
  run_batch(batch, {}, {}, results);
  interrupt_requested = false;
  EXPECT_EQ(results.count(Entry::Status::Passed), 2);
  EXPECT_TRUE(results.interrupted);
  EXPECT_FALSE(results.passed());
}

}  // namespace
}  // namespace bl55::test
