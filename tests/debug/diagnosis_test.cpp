#include <gmock/gmock.h>

#include "bl55/vector/reader.hpp"
#include "bl55/vector/writer.hpp"
#include "debug/diagnosis/explanation.hpp"
#include "debug/faulty_rtl.hpp"
#include "debug/shrink/triage.hpp"
#include "debug/shrink_check.hpp"
#include "run/seeded_bugs.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

std::string explained(const std::string& steps, const Setup& setup) {
  const Vector vector = parse_vector("chip: BL55076\nsteps:\n" + steps);
  const auto finding = run_vector(vector, setup).finding;
  return finding ? signal_name(*finding) + "\n" + explain_failure(vector, setup, *finding)
                 : "passed";
}

Finding finding_of(const Vector& vector, const Setup& setup) {
  return run_vector(vector, setup).finding.value_or(Finding{});
}

TEST(Explanation, NamesTheByteThatSpoiltTheRam) {
  for (const Comparison comparison : {Comparison::Exact, Comparison::Portable}) {
    const std::string text = explained("- write: C8 E0 02 00 FF 81 66 99 00\n- write: 60",
                                       faulty_setup(Bug::RowsReversed, comparison));
    EXPECT_THAT(text, StartsWith("ram[6]\ncause: ram[6] has been wrong since byte 81 (data: "
                                 "columns 6-7) in step 1, line 3\n"));
    EXPECT_THAT(text, HasSubstr("the pointer had been loaded by byte 02"));
    EXPECT_THAT(text, AllOf(HasSubstr("rows reversed"), HasSubstr("\n> 81 ")));
    // 81 puts row 0 in column 6 and row 3 in column 7; the clone has them the other way round.
    EXPECT_THAT(text, AllOf(HasSubstr("..###. "), HasSubstr("..##oX "), HasSubstr("..##Xo ")));
  }
}

TEST(Explanation, NamesTheWriteBehindAReadThatIsNotAsExpected) {
  const Vector vector =
      parse_vector("chip: BL55072A\nsteps: [write: 00 A5 3C, bus: S 7C 00 S 7D R=A5 RN=3D P]");
  EXPECT_THAT(explain_failure(vector, {}, finding_of(vector, {})),
              StartsWith("cause: ram[3] was last written by byte 3C"));
}

TEST(Explanation, NamesTheCommandThatSpoiltARegister) {
  const std::string text = explained("- write: F2 C8 00 11", faulty_setup(Bug::LosesBlink));
  EXPECT_THAT(text, StartsWith("blink\ncause: blink has been wrong since byte F2 (blink"));
  EXPECT_THAT(text, HasSubstr("pattern: the clone kept its old value"));
}

TEST(Explanation, LooksBehindWrongRamForThePointer) {
  const std::string text = explained("- write: C8 E0 00 00*20\n- write: E0 25 00 FF 00",
                                     faulty_setup(Bug::WrapsEarly, Comparison::Portable));
  EXPECT_THAT(text, HasSubstr("cause: pointer"));
}

TEST(Explanation, RecognisesPatternsOnTheGlassInBothPacings) {
  const std::string steps = "- write: C0 00 93 1E 70\n- frames: 2\n- write: 48\n- frames: 3";
  for (const Pacing pacing : {Pacing::Fast, Pacing::Real}) {
    const auto with = [&](Bug bug, const std::string& played) {
      bl55::Setup setup = faulty_setup(bug);
      setup.pacing = pacing;
      return explained(played, setup);
    };
    EXPECT_THAT(with(Bug::ShiftedGlass, steps),
                AllOf(StartsWith("seg0\ncause: row 0 of ram[0] was last written by byte 93"),
                      HasSubstr("pattern: shifted up by 1 column\n")));
    EXPECT_THAT(with(Bug::WrongPolarity, steps), HasSubstr("pattern: wrong polarity"));
    EXPECT_THAT(with(Bug::FrameLate, "- write: 48\n- frames: 2\n- write: 00 93\n- frames: 3"),
                HasSubstr("pattern: a frame late"));
  }
}

TEST(Explanation, WorksFromThePinsAlone) {
  const bl55::Setup setup = portable_setup(clone_with(seeded_bug("the lowest bit comes first")));
  const std::string text = explained("- write: C8 E0 00 00 00 C0 00\n- frames: 3", setup);
  EXPECT_THAT(text, ContainsRegex("^pixel com./seg[45]\ncause: row . of ram.[45]. was last written "
                                  "by byte C0 .data: columns 4-5."));
  EXPECT_THAT(text, AllOf(HasSubstr("com0 ....o... ????"), HasSubstr("com3 .....X.. ????")));
}

TEST(Explanation, CoversFailedExpectations) {
  for (const bl55::Setup& setup : {bl55::Setup{.model_only = true}, bl55::Setup{},
                                   bl55::Setup{.comparison = Comparison::Portable}}) {
    EXPECT_THAT(explained("- write: C8 01 9C\n- expect: {ram: '930'}", setup),
                AllOf(StartsWith("ram[0]\n"), HasSubstr("written by the power-on reset"),
                      HasSubstr("pattern: shifted up by 1 column")));
    EXPECT_THAT(explained("- write: C8 00 80\n- frames: 1\n- expect: {glass: {com0: '00'}}", setup),
                AllOf(HasSubstr("cause: row 0 of ram[0] was last written by byte 80"),
                      HasSubstr("com0 X.??????")));
    EXPECT_THAT(explained("- write: 49\n- expect: {registers: {mux: 2}}", setup),
                HasSubstr("cause: mux was last set by byte 49"));
  }
}

TEST(Pattern, NamesNoneForUnrelatedPictures) {
  const Glass drawn{0b0110'1001'0011, 0b0001'0110'1000, 0b1000'0011'0101, 0b0100'1000'0010};
  const auto name = [&](const Glass& actual) { return name_pattern({4, 12, drawn, actual}); };
  EXPECT_EQ(name({drawn[3], drawn[2], drawn[1], drawn[0]}), "rows reversed");
  EXPECT_EQ(name({drawn[0] >> 2, drawn[1] >> 2, drawn[2] >> 2, drawn[3] >> 2}),
            "shifted down by 2 columns");
  EXPECT_EQ(name({~drawn[0], ~drawn[1], ~drawn[2], ~drawn[3]}), "every pixel inverted");
  EXPECT_EQ(name({}), "every known pixel is dark");
  EXPECT_EQ(name({drawn[0] ^ 0x104, drawn[1], drawn[2] ^ 0x20, drawn[3]}), "");
  EXPECT_EQ(name({drawn[0] ^ 4, drawn[1], drawn[2], drawn[3]}), "");
}

void expect_short_and_explained(const KnownBug& bug, std::int64_t most_bytes) {
  const ShrinkCheck check = check_shrinking(bug, 1);
  EXPECT_THAT(check.complaints, testing::IsEmpty()) << bug.name << "\n" << check.file;
  EXPECT_LE(check.bytes, most_bytes) << bug.name << "\n" << check.file;
}

TEST(Shrink, FindsTheFewBytesBehindEachBugInOurRtl) {
  for (const auto& [name, most_bytes] : {std::pair{"WrapsEarly", 5},
                                         {"RowsReversed", 4},
                                         {"LosesBlink", 2},
                                         {"WrongAck", 5},
                                         {"ShiftedGlass", 4},
                                         {"WrongPolarity", 2}}) {
    expect_short_and_explained(known_bug(name), most_bytes);
  }
}

// Some that are quick to find, with causes of many kinds. `./dev shrink` takes every bug.
TEST(Shrink, ExplainsSeededBugsFromThePinsAlone) {
  for (const char* name :
       {"bl55076: data never follows a command", "bl55072a: only one command to a transfer",
        "bl55076: START works only between bytes", "bl55077: a repeated START is ignored",
        "bl55072a: clocks after STOP are taken for an address",
        "bl55080: a foreign transfer's data is taken for an address", "bl55076: it starts blinking",
        "bl55080: the pointer starts at 2", "bl55077: the output bank is ignored",
        "bl55076: a pointer load clears the subaddress", "bl55076: SYNC is not heard",
        "bl55080: it keeps the frame rate", "bl55080: STOP clears the pointer",
        "bl55080: the pointer does not move", "bl55072a: the blink code reads as 0",
        "bl55072a: there is no way back to the oscillator", "bl55072a: all-on beats all-off",
        "bl55080: frames do not alternate"}) {
    expect_short_and_explained(known_bug(name), 12);
  }
}

TEST(Shrink, IsHeldToTheSignalAndTheCauseOfItsOwnBug) {
  KnownBug mistaken = known_bug("LosesBlink");
  mistaken.symptom = known_bug("RowsReversed").symptom;
  EXPECT_THAT(check_shrinking(mistaken, 1).complaints,
              testing::ElementsAre(HasSubstr("the signal is"), HasSubstr("the cause is")));
  mistaken.setup = [] { return faulty_setup(Bug::None); };
  EXPECT_THAT(check_shrinking(mistaken, 1, 2).complaints,
              testing::ElementsAre(HasSubstr("no random vector fails")));
}

TEST(Shrink, KeepsAFailedExpectationAsItWas) {
  const Vector vector = parse_vector(
      "chip: BL55076\nsteps:\n- repeat: {times: 9, steps: [{write: C8 00 12 34}, {frames: 2}]}\n"
      "- expect: {ram: '8', registers: {display: 1}}\n- write: 06 F0\n- expect: {ram: {6: '7'}}");
  const bl55::Setup setup{.model_only = true};
  const Vector small = shrink(vector, setup, finding_of(vector, setup)).vector;
  EXPECT_THAT(to_yaml(small), testing::EndsWith("steps:\n  - bus: \"S 70 06 F0\"\n  - expect:\n"
                                                "      ram: {6: \"7\"}\n"));
}

TEST(Shrink, KeepsOnlyTheExpectedReplyThatFailed) {
  const Vector vector =
      parse_vector("chip: BL55076\nsteps: [{bus: S 70+ 27+ 11- P S 70+ 60+ 00+ 11- P}]");
  const bl55::Setup setup{.model_only = true};
  const Vector small = shrink(vector, setup, finding_of(vector, setup)).vector;
  EXPECT_THAT(to_yaml(small), testing::EndsWith("bus: \"S 70 11-\"\n"));
}

TEST(Shrink, GivesUpAtItsDeadline) {
  const bl55::Setup setup = faulty_setup(Bug::LosesBlink);
  const Vector vector = parse_vector("chip: BL55076\nsteps: [{write: C8 F2}]");
  const Shrunk shrunk = shrink(vector, setup, finding_of(vector, setup), Deadline::min());
  EXPECT_FALSE(shrunk.minimal);
  EXPECT_EQ(shrunk.vector, vector);
}

TEST(ShrinkCommand, WritesACommentedVectorOrSaysWhyNot) {
  const Folder folder;
  const fs::path file = folder.write("long.yaml", "chip: BL55076\nsteps: [{write: C8 F3 00 FF*9}]");
  const fs::path out = folder.path() / "short.yaml";
  const ProcessResult passes = run_bl55(against(Bug::None, {"shrink", file, "-o", out}));
  EXPECT_EQ(passes.status, 2);
  EXPECT_THAT(passes.output, HasSubstr("does not fail"));
  EXPECT_FALSE(fs::exists(out));
  EXPECT_EQ(run_bl55(against(Bug::LosesBlink, {"shrink", file, "-o", file})).status, 2);

  EXPECT_EQ(run_bl55(against(Bug::LosesBlink, {"shrink", file, "-o", out})).status, 0);
  EXPECT_THAT(read_file(out), AllOf(HasSubstr("blink: expected 2, actual 0"),
                                    HasSubstr("# F2  blink"), Not(HasSubstr("FF"))));
  EXPECT_EQ(run_bl55(against(Bug::LosesBlink, {"run", out})).status, 1);
}

TEST(Triage, SavesShrinksAndGroupsRandomFailures) {
  const Folder folder;
  const fs::path kept = folder.path() / "kept";
  const auto random = [&](const std::string& json, std::vector<std::string> more) {
    more.insert(more.begin(),
                {"random", "--count", "40", "--failures", kept, "--json", folder.path() / json});
    return run_bl55(against(Bug::LosesBlink, more));
  };
  const auto shrunk_files = [&] {
    std::vector<fs::path> files;
    for (const auto& entry : fs::directory_iterator(kept)) {
      if (entry.is_regular_file()) files.push_back(entry);
    }
    return files;
  };
  const ProcessResult whole = random("whole.json", {"-j", "2"});
  EXPECT_EQ(whole.status, 1);
  EXPECT_THAT(whole.output, AllOf(HasSubstr("1.  blink, rule pcf.blink: "), Not(HasSubstr("2.  ")),
                                  HasSubstr("to 2 bus bytes")));
  ASSERT_EQ(shrunk_files().size(), 1U);
  const fs::path shrunk = shrunk_files()[0];
  EXPECT_EQ(run_bl55(against(Bug::LosesBlink, {"run", shrunk})).status, 1);
  EXPECT_EQ(run_bl55(against(Bug::LosesBlink, {"run", kept / "random"})).status, 1);

  write_file(shrunk, "my notes");
  random("again.json", {"-j", "1"});
  EXPECT_EQ(read_file(shrunk), "my notes");
  EXPECT_EQ(shrunk_files().size(), 2U);

  random("1.json", {"--shard", "1/2"});
  random("2.json", {"--shard", "2/2"});
  run_bl55({"merge", folder.path() / "1.json", folder.path() / "2.json", "--json",
            folder.path() / "merged.json"});
  EXPECT_THAT(read_file(folder.path() / "whole.json"), HasSubstr("has been wrong since"));
  EXPECT_EQ(read_file(folder.path() / "merged.json"), read_file(folder.path() / "whole.json"));
  EXPECT_EQ(read_file(folder.path() / "again.json"), read_file(folder.path() / "whole.json"));
}

}  // namespace
}  // namespace bl55::test
