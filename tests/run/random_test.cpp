#include <gmock/gmock.h>

#include "bl55/campaign/verdict.hpp"
#include "bl55/campaign/verification.hpp"
#include "bl55/vector/reader.hpp"
#include "bl55/vector/writer.hpp"
#include "debug/report/json.hpp"
#include "design/clone/code_coverage.hpp"
#include "run/random/dice.hpp"
#include "support/fixtures.hpp"
#include "support/without_probes.hpp"

namespace bl55::test::stimulus {
namespace {

using testing::HasSubstr;

const Part& bl55076 = *find_part("BL55076");
const Part& bl55080 = *find_part("BL55080");

bl55::Setup pins_only(const Part& part, Comparison comparison) {
  return {.clone = without_probes(own_clone(part)), .comparison = comparison};
}

Results run_steps(const std::string& steps, const bl55::Setup& setup) {
  const Vector vector =
      parse_vector("chip: " + std::string(setup.clone->traits().part->name) + "\nsteps: " + steps);
  Results results{.run = describe_run("verify", setup)};
  run_batch(
      {1, [](std::int64_t) { return "one"; }, [&](std::int64_t) { return std::vector{vector}; }},
      setup, {}, results);
  return results;
}

bool hits(const char* bin, const std::string& steps, const bl55::Setup& setup) {
  const Part& part = *setup.clone->traits().part;
  return run_steps(steps, setup).coverage.count(find_bin(part, bin).value_or(Bin{})) == 1;
}

TEST(Dice, AreSplitMix64) {
  Dice dice{};  // The published sequence for the state 0.
  EXPECT_EQ(dice.next(), 0xE220A8397B1DCDAF);
  EXPECT_EQ(dice.next(), 0x6E789E6AA1B965F4);
}

TEST(RandomVector, DependsOnItsArgumentsAndSurvivesItsFile) {
  for (const Part& part : parts()) {
    for (int index = 0; index < 20; ++index) {
      const Vector vector = random_vector(part, 5, index);
      EXPECT_EQ(vector, random_vector(part, 5, index));
      EXPECT_NE(vector.steps, random_vector(part, 6, index).steps);
      EXPECT_NE(vector.steps, random_vector(part, 5, index + 1).steps);
      const Vector read = parse_vector(to_yaml(vector));
      EXPECT_EQ(to_yaml(read), to_yaml(vector));
      EXPECT_EQ(play(read).time, play(vector).time);
    }
  }
}

TEST(RandomVector, HasTheBusBytesAskedFor) {
  std::int64_t bytes = 0;
  for_each_step(random_vector(bl55076, 1, 0, {.min_bus_bytes = 500}).steps, [&](const Step& step) {
    if (const auto* bus = std::get_if<BusStep>(&step.action)) {
      bytes += std::ranges::count_if(bus->tokens, &Token::is_byte);
    }
  });
  EXPECT_GE(bytes, 500);
}

TEST(RandomVector, UsesOptionalPinsOnlyWhereTheCloneHasThem) {
  const auto features = [](const RandomOptions& options) {
    std::set<std::string> used;
    for (int index = 0; index < 200; ++index) {
      const std::string text = to_yaml(random_vector(bl55076, 1, index, options));
      for (const char* key :
           {"devices:", "sa0:", "subaddress:", "external_clock:", "sync:", "stall:"}) {
        if (text.find(key) != std::string::npos) used.insert(key);
      }
    }
    return used;
  };
  EXPECT_EQ(features({}).size(), 6);
  EXPECT_THAT(features({.clone = CloneTraits{.part = &bl55076}}), testing::IsEmpty());
}

TEST(RandomRun, FindsNoMismatchOnAnyPart) {
  for (const Part& part : parts()) {
    for (const auto& [comparison, count] :
         {std::pair{Comparison::Exact, 200}, {Comparison::Portable, 15}}) {
      const bl55::Setup setup{.comparison = comparison};
      Results results;
      run_batch(random_batch(part, setup, {.seed = 7, .count = count}), setup, {}, results);
      for (const Entry& entry : results.entries) ADD_FAILURE() << entry.file << entry.message;
      EXPECT_EQ(results.generated_passes, count);
    }
  }
}

TEST(RandomCommand, RepeatsASteeredVectorFromItsOwnLine) {
  const Folder folder;
  const std::string earlier = folder.path() / "earlier.json";
  ASSERT_EQ(run_bl55({"random", "--chip", "bl55080", "--count", "1", "--json", earlier}).status, 0);
  const auto written = [&](std::vector<std::string> arguments, const char* name) {
    arguments.insert(arguments.end(), {"--out", folder.path() / name});
    EXPECT_EQ(run_bl55(arguments).status, 0);
    return read_file(folder.path() / name / "random-BL55080-1-3.yaml");
  };
  const std::string first =
      written({"random", "--chip", "bl55080", "--count", "4", "--coverage", earlier}, "a");
  const size_t start = first.find("random --chip");
  std::istringstream line(first.substr(start, first.find('\n') - start));
  EXPECT_THAT(line.str(), HasSubstr("--aim"));
  EXPECT_EQ(written({std::istream_iterator<std::string>(line), {}}, "b"), first);
}

TEST(RandomCommand, RefusesWhatItCannotRun) {
  for (const auto& [arguments, cause] : std::map<std::vector<std::string>, const char*>{
           {{"random"}, "needs --chip"},
           {{"random", "--chip", "BL5507"}, "unknown part"},
           {{"random", "--chip", "BL55080", "--aim", "jump/mux=1"}, "has no bin"},
           {{"random", "--chip", "BL55076", "--aim", "jump/mux=1", "second"}, "no bin 'second'"},
           {{"random", "--chip", "BL55080", "--count", "0"}, "not a pass"}}) {
    const ProcessResult result = run_bl55(arguments);
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.output, HasSubstr(cause));
  }
}

TEST(FunctionalCoverage, CountsABinOnlyOnceItsEffectWasCompared) {
  EXPECT_TRUE(hits("command/4C", "[{write: 4C}]", {.clone = own_clone(bl55076)}));
  for (const Comparison comparison : {Comparison::Exact, Comparison::Portable}) {
    const bl55::Setup setup = pins_only(bl55076, comparison);
    EXPECT_FALSE(hits("command/4C", "[{write: 4C}]", setup));
    EXPECT_TRUE(hits("command/4C", "[{write: 4C 00*20}, {frames: 5}]", setup));
    EXPECT_FALSE(hits("command/4C", "[{write: CC 48 00*20}, {frames: 5}]", setup));
    // A pointer shows only through data that it placed, and only while that data is there.
    EXPECT_TRUE(hits("command/05", "[{write: C8 05 A5}, {frames: 5}]", setup));
    EXPECT_FALSE(hits("command/05", "[{write: C8 05}, {frames: 5}]", setup));
    EXPECT_FALSE(
        hits("command/05", "[{write: C0 05 A5}, {write: C8 04 00 00}, {frames: 5}]", setup));
  }
}

TEST(FunctionalCoverage, TakesNothingFromAFailingVector) {
  const bl55::Setup setup{.clone = own_clone(bl55076)};
  EXPECT_FALSE(hits("command/4C", "[{write: 4C}, {bus: S AW- P}]", setup));
}

TEST(FunctionalCoverage, DecidesWhetherARuleWasChecked) {
  const auto verdict = [](const char* steps) {
    const auto rows = verdict_by_rule(run_steps(steps, pins_only(bl55076, Comparison::Portable)));
    return std::ranges::find(rows, Rule::PcfFill, &RuleVerdict::rule)->status;
  };
  EXPECT_EQ(verdict("[{write: C8 00 A5}]\nrules: [pcf.fill]"), RuleVerdict::Status::NotShown);
  EXPECT_EQ(verdict("[{write: C8 00 A5}, {frames: 1}]"), RuleVerdict::Status::Passed);
}

TEST(FunctionalCoverage, IsClosedBySteeringWithoutProbes) {
  for (const Part& part : parts()) {
    const Results results =
        verify(pins_only(part, Comparison::Exact), {.count = 200}, {.threads = 2});
    EXPECT_TRUE(results.passed());
    EXPECT_THAT(results.coverage.holes(part), testing::IsEmpty())
        << coverage_text(results.coverage, part);
  }
}

TEST(FunctionalCoverage, IsTheSameForAnyThreadsAndShards) {
  const Folder folder;
  const bl55::Setup setup{.clone = own_clone(bl55080)};
  const RandomPlan plan{.count = 30};
  std::vector<Results> shards;
  for (const int number : {2, 1}) {
    const Results shard = verify(setup, plan, {.threads = 2, .shard = {number, 2}});
    shards.push_back(read_results(folder.write("shard.json", to_json(shard))));
  }
  const Results whole = verify(setup, plan);
  EXPECT_NE(shards[0].coverage, whole.coverage);
  EXPECT_EQ(to_json(merge_shards(shards, std::vector<std::string>(2))), to_json(whole));
}

TEST(CodeCoverage, TellsWhatAVectorReachedInTheRtl) {
  const Folder folder;
  const auto holes = [&](const char* steps) {
    const std::string vector =
        folder.write("one.yaml", std::string("chip: BL55028\nsteps: ") + steps);
    EXPECT_EQ(run_bl55({"run", vector, "--code-coverage", folder.path() / "rtl.info"}).status, 0);
    std::istringstream lines(read_file(folder.path() / "rtl.info"));
    std::map<std::string, int> by_kind;
    for (std::string line; std::getline(lines, line);) {
      if (line.ends_with(",0")) ++by_kind[line.substr(0, line.find(':'))];
    }
    return by_kind;
  };
  auto idle = holes("[{wait: 1ms}]");
  auto busy = holes("[{write: C8 00 FF}, {frames: 1}]");
  for (const char* kind : {"DA", "BRDA"}) {
    EXPECT_LT(busy[kind], idle[kind]);
    EXPECT_GT(busy[kind], 0);
  }
}

TEST(CodeCoverage, CountsALineAsOftenAsItsRarestBranch) {
  const Folder folder;
  folder.write("top.v", "");
  CodeCoverage coverage;
  coverage.add({"top.v", 3, 5, "v_branch/top", "if", "3-4,6", 7}, folder.path());
  coverage.add({"top.v", 3, 6, "v_branch/top", "else", "", 0}, folder.path());
  coverage.add({"top.v", 1, 9, "v_toggle/top", "q[0]", "", 0}, folder.path());
  coverage.add({"top.v", 1, 9, "v_toggle/top", "q[1]", "", 0}, folder.path());
  coverage.add({"top.v", 1, 9, "v_toggle/top_2", "q[1]", "", 2}, folder.path());
  EXPECT_THAT(coverage.to_lcov(), HasSubstr("BRDA:1,0,0,0\nBRDA:1,0,1,2\n"));
  EXPECT_THAT(coverage.to_lcov(), HasSubstr("DA:3,0\nDA:4,7\nDA:6,7\n"));
  EXPECT_EQ(coverage.summary(),
            "Line coverage: 2 of 3 lines, 66.6%.\n  top.v:3\n"
            "Toggle coverage: 1 of 2 bits, 50.0%.\n  top.v:1: q[0]\n");
}

}  // namespace
}  // namespace bl55::test::stimulus
