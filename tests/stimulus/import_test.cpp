#include <random>

#include "stimulus/import/formats.hpp"
#include "stimulus/import/sample_decoder.hpp"
#include "stimulus/import_fixture.hpp"

namespace bl55::capture {
namespace {

TEST_F(Import, ReadsEveryTextFormat) {
  EXPECT_EQ(tokens(seed("vcd/write.vcd")), write_48);
  EXPECT_EQ(tokens(seed("tables/timed.csv")), write_48);
  EXPECT_EQ(tokens(seed("tables/sigrok.csv")), write_48);
  EXPECT_THAT(warnings, IsEmpty());
  EXPECT_EQ(tokens(seed("tables/frames.csv")), "S 7C+ 80+ S 7D+ RN=00 P");
  EXPECT_EQ(tokens(seed("tables/packets.csv")), "S 7C+ 80+ 48+ P S 80- P S 7D+ R=00 RN=00 P");
  EXPECT_EQ(tokens(seed("tables/results.csv")), "S 7C+ 80+ P S 7D+ RN=00 P");
  EXPECT_EQ(tokens(seed("logs/sigrok.txt")), "S 7C+ 80+ S 7D+ RN=00 P");
  EXPECT_EQ(
      tokens("1-8 I²C: Address/Data: Address write: 3E\n9-17 I²C: Address/Data: Data write: 48"),
      "S 7C 48 P");
  EXPECT_EQ(tokens(seed("logs/commands.txt")),
            "S 7C EA 48 P S 7C 00 12 34 P S 7C 00 10 11 12 13 S 7C 00 S 7D R=10 RN=11 P "
            "S 7C 02 S 7D RN P");
}

TEST_F(Import, KeepsAbortsAndATransferThatNeverStops) {
  const std::string script = "S 7C+ 0b101 S 7C+ 00+ 0b1111000 P S P S 7C+ 48+";
  EXPECT_EQ(tokens(vcd_of(samples_of(script))), script);
}

TEST_F(Import, FiltersSpikesAndEarlyDataAsTheChipsDo) {
  const std::string clean = seed("vcd/write.vcd");
  std::string text = replaced(replaced(clean, "1 us", "1 ns"), " 0! ", "000 0! ");
  text = replaced(text, " 1! ", "000 1! ");
  text = replaced(text, "#20000 0! 1\"", "#17000 0!\n#17050 1!\n#19800 1\"\n#20000 0!");
  EXPECT_EQ(tokens(text), write_48);
}

TEST_F(Import, KeepsABusTooFastForThatFilter) {
  const std::string text = vcd_of(samples_of(write_48), {}, 100);
  EXPECT_EQ(tokens(text), write_48);
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Import, SaysWhenTheCaptureStartsInsideATransfer) {
  const std::string text = vcd_of(samples_of("S 7C+ EA+ P " + write_48).substr(6));
  EXPECT_EQ(tokens(text), write_48);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("--idle-before")));
  options.idle_before = true;
  EXPECT_EQ(tokens(text), "S 7C+ EA+ P " + write_48);
}

TEST_F(Import, FindsChannelsByNameOrTrafficAndAsksOtherwise) {
  const auto with = [](const std::string& variables) {
    return vcd_of(samples_of(write_48), variables);
  };
  EXPECT_EQ(tokens(with("$var wire 1 d D0 $end $var wire 1 e D1 $end $var wire 1 c D2 $end")),
            write_48);
  EXPECT_EQ(tokens(with("$scope module tb $end $scope module dut $end $var wire 1 e scl $end "
                        "$upscope $end $var wire 1 c scl $end $var wire 1 d i2c_sda $end")),
            write_48);
  EXPECT_EQ(tokens(with(
                "$var wire 1 c scl_i $end $var wire 1 e sda_pull_o $end $var wire 1 d sda_i $end")),
            write_48);
  EXPECT_THAT(refusal(with("$var wire 1 d scl $end $var wire 1 c sda $end")), HasSubstr("swapped"));
  const std::string two =
      with("$var wire 1 e scl0 $end $var wire 1 c scl1 $end $var wire 1 d sda $end");
  EXPECT_THAT(refusal(two), HasSubstr("'scl0', 'scl1'; name one with --scl"));
  options.scl = "SCL1";
  EXPECT_EQ(tokens(two), write_48);
  options.scl = "clock";
  EXPECT_THAT(refusal(two), HasSubstr("no channel is named 'clock'; there are 'scl0'"));
}

TEST_F(Import, TakesBitsOfAVectorByName) {
  std::string text = "$timescale 1us $end $var wire 3 ! pins [4:2] $end $enddefinitions $end\n";
  int time = 0;
  for (const char sample : samples_of(write_48)) {
    text += fmt::format("#{}\nb{:b} !\n", time++, (sample & 3) << 1);
  }
  options = {.scl = "pins[3]", .sda = "pins[4]"};
  EXPECT_EQ(tokens(text), write_48);
}

TEST_F(Import, ReadsASessionInChunksOfAnySize) {
  std::string wide;
  for (const char sample : samples_of(write_48)) wide += {'\xFF', sample};
  const std::map<std::string, std::string> members{
      {"metadata",
       "[device 1]\ncapturefile = logic-1\nprobe9 = SCL\nprobe10 = SDA\nunitsize = 2\n"},
      {"logic-1-1", wide.substr(0, 51)},
      {"logic-1-2", wide.substr(51)}};
  Recording recording("in", {});
  SampleDecoder decoder(recording);
  const Archive archive = [&](const std::string& name) -> Member {
    if (!members.contains(name)) return nullptr;
    return
        [rest = std::string_view(members.at(name))]() mutable { return std::exchange(rest, {}); };
  };
  read_sigrok_session(archive, recording, decoder);
  decoder.finish();
  EXPECT_EQ(tokens_in(recording), write_48);
}

TEST_F(Import, TellsSevenBitAddressesFromEight) {
  const auto table = [](const std::string& rows) {
    return "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n" + rows;
  };
  part = find_part("BL55076");
  EXPECT_EQ(tokens(table("0,1,0x38,0x48,Write,ACK")), "S 70+ 48+ P");
  EXPECT_EQ(tokens(table("0,1,112,72,Write,ACK")), "S 70+ 48+ P");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("--address-bits 7")));
  EXPECT_EQ(tokens(table("0,,0x70,,Write,NAK")), "S E0- P");
  EXPECT_EQ(tokens(table("0,,0x70,,Write,NAK\n1,1,0xA0,0x01,Read,NAK")), "S 70- P S A1+ RN=01 P");
  width = AddressWidth::Seven;
  EXPECT_EQ(tokens(table("0,1,0x70,0x48,Write,ACK")), "S E0+ 48+ P");
  EXPECT_TRUE(uses_sa0(record(table("0,1,0x39,0x48,Write,ACK")), *part));
  EXPECT_FALSE(uses_sa0(record(table("0,,0x39,,Write,NAK")), *part));
}

TEST_F(Import, SplitsUnnumberedPacketsAtPauses) {
  EXPECT_EQ(tokens("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
                   "0.00010,0,0x3E,0xEA,Write,ACK\n0.00019,0,0x3E,0x48,Write,ACK\n"
                   "0.00039,0,0x3E,0x00,Write,ACK\n0.00049,0,0x3E,0x12,Write,Missing ACK/NAK\n"),
            "S 7C+ EA+ 48+ P S 7C+ 00+ 12 P");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("not numbered")));
}

TEST_F(Import, WarnsOfEachLineThatAnEditAdded) {
  std::string text = replaced(replaced(seed("tables/frames.csv"), ",", ";"), "0.00", "0,00");
  text = "My meter\n" + replaced(text, "0x80\n", "0x80\n\nnow it reads\n");
  EXPECT_EQ(tokens(replaced(text, "true", "TRUE")), "S 7C+ 80+ S 7D+ RN=00 P");
  EXPECT_THAT(warnings, ElementsAre("in:1: skipped 'My meter'", "in:6: skipped a blank line",
                                    "in:7: skipped 'now it reads'"));
}

TEST_F(Import, IgnoresColumnsOfTextAndVoltages) {
  EXPECT_EQ(tokens(replaced(seed("tables/timed.csv"), "\n", ",remark,3.28\n")), write_48);
  EXPECT_EQ(tokens(replaced(seed("tables/results.csv"), " ", "\xC2\xA0")),
            "S 7C+ 80+ P S 7D+ RN=00 P");
}

TEST_F(Import, ReadsAnyEncodingAndLineEndAcrossBlocks) {
  std::string script = write_48;
  for (int count = 0; count < 50; ++count) script += " " + write_48;
  const std::string text = replaced(vcd_of(samples_of(script)), "\n", "\r\n");
  std::string little = "\xFF\xFE";
  std::string big;
  for (const char c : text) {
    little += {c, '\0'};
    big += {'\0', c};
  }
  for (const std::string& form : {"\xEF\xBB\xBF" + text, replaced(text, "\n", ""), little, big}) {
    EXPECT_EQ(tokens(form), script);
    EXPECT_THAT(warnings, IsEmpty());
  }
}

TEST_F(Import, FollowsTheManualsOfI2cTools) {
  EXPECT_EQ(tokens("i2ctransfer 0 w3@0x50 0p w3 0xff- w2 010="),
            "S A0 00 50 B0 S A0 FF FE FD S A0 08 08 P");
  EXPECT_EQ(tokens("pi@pi:~ $ /usr/sbin/i2cset 1 0x48 0x02 0x5001 w >/dev/null 2>&1"),
            "S 90 02 01 50 P");
  EXPECT_EQ(tokens("~ # i2cset -fy 1 0x48 2 7 8 s; i2cset 1 0x48 9"),
            "S 90 02 02 07 08 P S 90 09 P");
  // The packet error code of 00 00 01 is x^8 modulo x^8 + x^2 + x + 1.
  EXPECT_EQ(tokens("i2cset -a 1 0 0 1 bp"), "S 00 00 01 07 P");
}

TEST_F(Import, RefusesWhatItCouldMisread) {
  const std::pair<std::string, std::string> cases[] = {
      {"", "in: the file is empty"},
      {"hello\n", "no known format"},
      {"Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0.1,0,0x38,0x80,\"Write\nmore\",ACK\n",
       "a quoted cell does not end"},
      {"# i2ctransfer -y 1 w1@0x3e 0x00 r2\n0xa5 0x3c\n", "if # is a prompt"},
      {"hello, world\n", "no known format"},
      {"Time [s],SCL,SDA\n", "headings, but no samples"},
      {"Source;CH1;CH2\nSecond;Volt;Volt\n", "headings, but no samples"},
      {vcd_of("3333"), "found no I2C transfer"},
      {"$var wire 1 ! scl", "in:1: this section has no $end"},
      {replaced(seed("vcd/write.vcd"), "#20 ", "#2 "), "in:13: the time goes back"},
      {replaced(seed("tables/timed.csv"), "0.000020,1,0", "0.000020,1,7"), "in:6: '0.000020,1,7'"},
      {replaced(seed("tables/frames.csv"), "0x80", "\\x80"), "in:4: '\\x80' is not a byte"},
      {replaced(seed("tables/packets.csv"), "0.001190", "soon"), "in:3: 'soon' is not a time"},
      {replaced(seed("tables/frames.csv"), "\"data\",0", "\"dat\",0"), "in:4: cannot read"},
      {replaced(seed("tables/sigrok.csv"), "\n0,0\n", "\nNA,0\n"), "'NA,0' has a level"},
      {"i2ctransfer 1 w3@0x3e 1 2", "in:1: w3@0x3e has only 2 bytes"},
      {"i2cset 1 0x3e 0x100", "'0x100' is not a byte"},
      {"i2cset 1 0x3e $unset", "'$unset' is not a byte"},
      {"i2cset 1 0x3e 1\ni2cset 2 0x3e 1", "in:2: there is traffic on both '1' and '2'"},
      {"for i in 1 2; do\ni2cset 1 0x3e 1\ndone", "in:1: this is a loop"},
      {"i2cset 1 0x3e 1\ni2cset 1 0x3e 1\nsleep 90000", "limit of 23 hours; --transfers"},
      {std::string(5 << 20, '0'), "in:1: this line is over the limit"}};
  for (const auto& test : cases) EXPECT_THAT(refusal(test.first), HasSubstr(test.second));
}

TEST_F(Import, ExpectsOurChipsRepliesAndNobodyElses) {
  const auto passes = [&](const std::string& script) {
    return !play(parse_vector(yaml(vcd_of(samples_of(script))))).finding;
  };
  const std::string others = "S 80+ E3+ S 81+ 66+ 7C- P S A0- P S 7C+ 00+ A7+ P S 7C+ 80+ S 7D+ ";
  EXPECT_TRUE(passes(others + "A7- P"));
  EXPECT_FALSE(passes(others + "A6- P"));
  EXPECT_FALSE(passes("S 7C+ 48- P"));
  EXPECT_FALSE(passes("S 7C- P"));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("nothing acknowledges")));
}

TEST_F(Import, KeepsEveryStartAndStopWithinABitOfItsTime) {
  std::mt19937 random(5);
  std::string script;
  for (int transfer = 0; transfer < 300; ++transfer) {
    script += " S 7C+ 00+";
    for (unsigned count = random() % 6; count > 0; --count) script += random() % 9 ? " 55+" : " ~";
    // The second half has no idle time at all, and shorter S and P than our master's.
    script += random() % 4 == 0 ? ""
              : transfer < 150  ? " P " + std::string(random() % 99, '.')
                                : " P";
  }
  const std::string samples = replaced(samples_of(script), "00113311", "0131");
  for (const int step : {2500, 2713, 640}) {
    std::vector<double> recorded;
    for (std::size_t at = 1; at < samples.size(); ++at) {
      if ((samples[at] & samples[at - 1] & 1) != 0 && samples[at] != samples[at - 1]) {
        recorded.push_back(static_cast<double>(at) * step * 1e-9);
      }
    }
    const std::vector<double> played = played_conditions(vcd_of(samples, {}, step));
    ASSERT_EQ(played.size(), recorded.size());
    for (std::size_t at = 0; at < played.size(); ++at) {
      ASSERT_NEAR(played[at], recorded[at] - recorded[0], 1.05 * 4e-9 * step) << at;
    }
  }
}

TEST_F(Import, KeepsTheTimesOfDecodedTables) {
  const std::vector<double> played =
      played_conditions(replaced(seed("tables/frames.csv"), ",0.001", ",2024-12-31T23:59:59.001"));
  EXPECT_THAT(played, ElementsAre(testing::DoubleNear(0, 1e-5), testing::DoubleNear(195e-6, 1e-5),
                                  testing::DoubleNear(390e-6, 1e-5)));
  EXPECT_THAT(yaml(seed("logs/commands.txt")), HasSubstr("wait: \"10ms\""));
}

TEST_F(Import, GuessesATimeBaseOnlyAloud) {
  const std::string text = replaced(seed("vcd/write.vcd"), "1 us", "1 s");
  EXPECT_THAT(yaml(text), HasSubstr("100kHz"));
  EXPECT_THAT(warnings, Contains(HasSubstr("--sample-rate")));
  options.sample_rate = Frequency{500e3};
  EXPECT_THAT(yaml(text), HasSubstr("\"50kHz"));
  EXPECT_THAT(warnings, IsEmpty());
}

TEST(ImportCommand, WritesAVectorThatRunsAndKeepsTheOldOneOnBadInput) {
  const test::Folder folder;
  const std::string out = folder.path() / "out.yaml";
  const std::string good = folder.write("a.vcd", vcd_of(samples_of("S 72+ 61+ 12+ P S 72+ 48+ P")));
  const ProcessResult result = test::run_bl55(
      {"import", good, "--chip", "bl55076", "--subaddress", "1", "--transfers", "1", "-o", out});
  ASSERT_EQ(result.status, 0) << result.output;
  const std::string written = read_file(out);
  EXPECT_THAT(written, HasSubstr("S 72+ 61+ 12+ P"));
  EXPECT_THAT(written, Not(HasSubstr("48+")));
  EXPECT_FALSE(play(read_vector(out)).finding);

  const std::string bad = folder.write("b.txt", "i2cset 1 0x38 1\nsleep 99999\n");
  EXPECT_EQ(test::run_bl55({"import", bad, "--chip", "BL55076", "-o", out}).status, 2);
  EXPECT_EQ(test::run_bl55({"import", good, "--chip", "BL55076", "-o", good}).status, 2);
  EXPECT_EQ(read_file(out), written);
}

// sigrok-cli makes the session file, and its decoder is the judge.
TEST(ImportCommand, AgreesWithSigrok) {
  const test::Folder folder;
  std::string table = "SCL,SDA\n";
  for (const char sample : samples_of("S 70+ C8+ 60+ A5- P ... S 80+ E3+ ~ S 81+ 66+ 8D- P ...")) {
    table += fmt::format("{},{}\n", sample & 1, sample >> 1 & 1);
  }
  const std::string session = folder.path() / "made.sr";
  try {
    const ProcessResult made = run_process({"sigrok-cli", "-I", "csv:samplerate=400000:header=yes",
                                            "-i", folder.write("made.csv", table), "-o", session});
    ASSERT_EQ(made.status, 0) << made.output;
  } catch (const InputError& missing) {
    GTEST_SKIP() << missing.what();
  }
  const ProcessResult list = test::run_bl55({"import", session, "--chip", "BL55076", "--list"});
  if (list.output.find("without libzip") != std::string::npos) GTEST_SKIP() << list.output;
  EXPECT_THAT(list.output, HasSubstr("S 81+ R=66 RN=8D P"));
  const std::string bl55 = std::filesystem::read_symlink("/proc/self/exe").parent_path() / "bl55";
  const ProcessResult compared = run_process(
      {"env", "BL55=" + bl55, test::source_path("tools/compare-captures"), folder.path()});
  EXPECT_EQ(compared.status, 0) << compared.output;
  EXPECT_THAT(compared.output, HasSubstr("made.sr as csv: 3 transfers agree"));
}

}  // namespace
}  // namespace bl55::capture
