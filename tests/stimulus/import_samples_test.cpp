// Dumps, tables and sessions of levels and of voltages.
#include <bit>

#include "stimulus/import_fixture.hpp"

namespace bl55::capture {
namespace {

/// A row per sample. In `row`, {0} is its number, {1} its time, {2} SCL and {3} SDA.
std::string table_of(const std::string& top, const std::string& row,
                     const std::string& script = write_48, const std::string& low = "0",
                     const std::string& high = "1") {
  std::string text = top;
  int number = 0;
  for (const char sample : samples_of(script)) {
    text += fmt::format(fmt::runtime(row + "\n"), number, number * 2.5e-6,
                        (sample & 1) != 0 ? high : low, (sample & 2) != 0 ? high : low, sample & 3);
    ++number;
  }
  return text;
}

bool is_installed(const std::string& program) {
  return run_process({"sh", "-c", "command -v " + program}).status == 0;
}

TEST_F(Import, KeepsAByteWhoseNinthClockIsCutShort) {
  const std::string read =
      vcd_of(samples_of("S 7C+ 00+ 5A+ P S 7C+ 80+ S 7D+ 0b01011010 P " + write_48));
  EXPECT_EQ(tokens(read), "S 7C+ 00+ 5A+ P S 7C+ 80+ S 7D+ R=5A P " + write_48);
  EXPECT_FALSE(play(parse_vector(yaml(read))).finding);
  EXPECT_EQ(tokens(vcd_of(samples_of("S 80+ 0b11110000 S 7C+ 48+ P"))), "S 80+ F0- " + write_48);
}

TEST_F(Import, NamesTheGapThatDumpoffLeaves) {
  std::string text = vcd_of(samples_of("S 7C+ 00+ 11+ 22+ P " + write_48));
  const std::size_t from = text.find("#215000\n");
  text.replace(from, text.find("#305000\n") - from, "$dumpoff xc xd $end\n#302500 $dumpon $end\n");
  EXPECT_EQ(tokens(text), "S 7C+ 00+ 0b0 " + write_48);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("$dumpoff")));
}

TEST_F(Import, TakesTheOdditiesOfSimulatorsDumps) {
  const std::string plain = vcd_of(samples_of(write_48));
  EXPECT_EQ(tokens(replaced(plain, "00\n", "00.0\n")), write_48);
  EXPECT_EQ(tokens("$var ? state $end\n" + plain), write_48);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("in:1: skipped '$var state, which has no type")));
  EXPECT_EQ(tokens(replaced(replaced(replaced(plain, "wire 1 c", "real 64 c"), "\n1c", "\nr4.9 c"),
                            "\n0c", "\nr0.2 c")),
            write_48);
  EXPECT_THAT(refusal(replaced(plain, "#20000\n", "#2O000\n")), HasSubstr("cannot read '#2O000'"));
  static_cast<void>(tokens(replaced(plain, "#20000\n0c", "#20000\nxc")));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("'SCL' is x")));
}

TEST_F(Import, FindsTheBusInsideAVector) {
  EXPECT_EQ(tokens(table_of("$timescale 1us $end $var reg 6 ! gpio $end $enddefinitions $end\n",
                            "#{0} b1{3}0{2}0 !")),
            write_48);
  EXPECT_EQ(tokens(table_of("Sample in Buffer,Sample in Window,TRIGGER,pins[7:0]\nRadix - "
                            "UNSIGNED,UNSIGNED,UNSIGNED,HEX\n",
                            "{0},{0},0,{4}c")),
            write_48);
}

TEST_F(Import, FindsTheBusBesideEmptyTransfersAndABusyChannel) {
  const std::string variables = "$var wire 1 c D0 $end $var wire 1 d D1 $end $var wire 1 e D2 $end";
  EXPECT_EQ(tokens(vcd_of(samples_of("S P S P S P " + write_48), variables)),
            "S P S P S P " + write_48);
  std::string busy;
  for (int change = 0; change < 70'000; ++change)
    busy += fmt::format("#{} {}e\n", change, change % 2);
  const std::string late = vcd_of(std::string(40, '3') + samples_of(write_48), variables);
  EXPECT_EQ(tokens(late.substr(0, late.find("#2500")) + busy + late.substr(late.find("#75000"))),
            write_48);
}

TEST_F(Import, ReadsTablesOfLevelsHoweverTheyAreLaidOut) {
  EXPECT_EQ(tokens(table_of("Time [s]   SDA  SCL\n", " {1}  {3} {2}")), write_48);
  EXPECT_EQ(tokens(table_of("t,scl,sda\n", "{1},{2},{3}", write_48, "0", "Z")), write_48);
  EXPECT_THAT(warnings, IsEmpty());
  EXPECT_EQ(
      tokens(replaced(table_of("Sample in Buffer,Sample in Window,TRIGGER,u/probe1,u/probe0\n",
                               "{0},{0},0,{3},{2}"),
                      "\n0,0,0", "\n0,0,1")),
      write_48);
  EXPECT_THAT(refusal(replaced(table_of("t,a,b\n", "{1},{2},{3}"), "\n0,1", "\nn/a,1")),
              HasSubstr("in:2: 'n/a,1,1' has no time"));
  for (const std::string damage : {"0.5", "7", "?", ""}) {
    EXPECT_THAT(
        refusal(replaced(table_of("n,a,b\n", "{0},{2},{3}"), "\n9,0,", "\n9," + damage + ",")),
        HasSubstr("in:11: '9,"))
        << damage;
  }
}

TEST_F(Import, ReadsOscilloscopesTables) {
  const std::pair<std::string, std::string> layouts[] = {
      {"X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,0.000000e+00,2.500000e-06\n",
       "{0},{2},{3},"},
      {"CH1V,CH2V,t0 =0.000000e+00, tInc = 2.500000e-06,\n", "{2},{3},,"},
      {"Time(s),CH1V,CH2V\n", "{1},{2},{3}"},
      {"Record Length,84\nVertical Scale,CH1:1.0 CH2:1.0,,\n\nSource,CH1,CH2\nSecond,Volt,Volt\n",
       "{1},{2},{3}"},
      {"Model,MSO\nProbe Attenuation,10,10\nVertical Scale,1,1\nLabel,,\nTIME,CH1,CH2\n",
       "{1},{2},{3}"},
      {"Time [s],CH1 (mV),CH2 (mV)\n", "{1},{2}e3,{3}e3"}};
  options = {.scl = "CH1", .sda = "ch2"};
  for (const auto& layout : layouts) {
    const std::string text = table_of(layout.first, layout.second, write_48, "0.16", "3.28");
    EXPECT_THAT(yaml(text), testing::AllOf(HasSubstr(write_48), HasSubstr("\"100kHz")))
        << layout.first;
    EXPECT_THAT(warnings, IsEmpty()) << layout.first;
  }
}

TEST_F(Import, HoldsASlowNoisyEdgeWithHysteresis) {
  std::string text = "Time [s],Channel 0,Channel 1\n";
  std::array<double, 2> volts{5, 5};
  int step = 0;
  for (const char sample : samples_of(write_48)) {
    for (int piece = 0; piece < 50; ++piece, ++step) {
      volts[0] += (5 * (sample & 1) - volts[0]) / 14;
      if (piece >= 10) volts[1] += (5 * (sample >> 1 & 1) - volts[1]) / 14;
      const double noise = step % 2 == 0 ? 0.3 : -0.3;
      text += fmt::format("{},{:.2f},{:.2f}\n", step * 2e-7, volts[0] + noise, volts[1] - noise);
    }
  }
  EXPECT_EQ(tokens(text), write_48);
}

TEST_F(Import, ReadsLtspicesRawFile) {
  const std::string samples = samples_of(write_48);
  const auto raw_file = [&](const std::string& flags, std::size_t points) {
    std::string bytes;
    for (const char c : fmt::format("Title: * a.asc\nPlotname: Transient Analysis\nFlags: {}\nNo. "
                                    "Variables: 4\nNo. Points: {}\nOffset: 0.0\n"
                                    "Variables:\n\t0\ttime\ttime\n\t1\tV(scl)\tvoltage\n\t2\tI(R1)"
                                    "\tdevice_current\n\t3\tV(sda)\tvoltage\nBinary:\n",
                                    flags, points)) {
      bytes += {c, '\0'};
    }
    const auto put = [&](auto number) {
      bytes.append(std::bit_cast<std::array<char, sizeof number>>(number).data(), sizeof number);
    };
    for (int at = 0; at < std::ssize(samples); ++at) {
      put(at * (at % 3 == 0 ? -2.5e-6 : 2.5e-6));
      for (const int mask : {1, 0, 2}) put((samples[at] & mask) != 0 ? 3.3F : 0.0F);
    }
    return bytes;
  };
  const test::Folder folder;
  const auto read = [&](const std::string& bytes) {
    return tokens_of_file(folder.write("a.raw", bytes));
  };
  EXPECT_EQ(read(raw_file("real forward", samples.size())), write_48);
  EXPECT_THAT(read(raw_file("real forward", 999)), HasSubstr("of its 999 points"));
  EXPECT_THAT(read(raw_file("real forward stepped", 9)), HasSubstr(".step"));
  EXPECT_THAT(read(raw_file("real forward FastAccess", 9)), HasSubstr("Fast Access"));
}

TEST_F(Import, ReadsWhatNgspiceWrites) {
  if (!is_installed("ngspice")) GTEST_SKIP() << "no ngspice";
  const test::Folder folder;
  const std::string deck = folder.write(
      "a.cir",
      "bus\nv1 a 0 pwl(\n" + table_of("", "+ {1} {2}", write_48, "0", "3.3") +
          "+ )\nv2 b 0 pwl(\n" + table_of("", "+ {1} {3}", write_48, "0", "3.3") +
          "+ )\nr1 a scl 1k\nc1 scl 0 50p\nr2 b sda 1k\nc2 sda 0 50p\n.op\n.tran 1u 220u\n.end\n");
  for (const std::string ascii : {"0", "1"}) {
    const std::string raw = folder.path() / ("a" + ascii);
    ASSERT_EQ(run_process({"env", "SPICE_ASCIIRAWFILE=" + ascii, "ngspice", "-b", "-r", raw, deck})
                  .status,
              0);
    EXPECT_THAT(read_file(raw), HasSubstr(ascii == "1" ? "Values:" : "Binary:"));
    EXPECT_EQ(tokens_of_file(raw), write_48);
  }
}

TEST_F(Import, ReadsFstAndSaysWhenItIsCutShort) {
  if (!is_installed("vcd2fst")) GTEST_SKIP() << "no GTKWave";
  const test::Folder folder;
  const std::string fst = folder.path() / "it's.fst";
  const std::string vcd = folder.write(
      "a.vcd", vcd_of(samples_of(write_48), "$var wire 1 c SCL $end\n$var wire 1 d SDA $end"));
  ASSERT_EQ(run_process({"vcd2fst", vcd, fst}).status, 0);
  EXPECT_EQ(tokens_of_file(fst), write_48);
  EXPECT_THAT(tokens_of_file(folder.write("cut.fst", read_file(fst).substr(0, 400))),
              HasSubstr("cannot read this FST file"));
}

TEST_F(Import, ReadsTheAnalogChannelsOfASession) {
  if (!is_installed("sigrok-cli")) GTEST_SKIP() << "no sigrok-cli";
  const test::Folder folder;
  const std::string table =
      folder.write("a.csv", table_of("SCL,SDA\n", "{2},{3}", write_48, "0.1", "3.2"));
  const std::string session = folder.path() / "a.sr";
  ASSERT_EQ(run_process({"sigrok-cli", "-I", "csv:samplerate=400000:header=yes:column_formats=2a",
                         "-i", table, "-o", session})
                .status,
            0);
  EXPECT_THAT(tokens_of_file(session), testing::AnyOf(write_48, HasSubstr("without libzip")));
}

TEST(GoldenForSigrok, IsDecodedByIt) {
  if (!is_installed("sigrok-cli")) GTEST_SKIP() << "no sigrok-cli";
  const test::Folder folder;
  const std::string vcd = folder.path() / "g.vcd";
  const std::string vector =
      folder.write("v.yaml", "{chip: BL55076, steps: [write: C8 00 A7, wait: 1ms]}");
  ASSERT_EQ(test::run_bl55({"golden", vector, "-o", vcd, "--format", "sigrok"}).status, 0);
  EXPECT_THAT(run_process({"sigrok-cli", "-I", "vcd", "-i", vcd, "-P", "i2c:scl=scl:sda=sda", "-A",
                           "i2c=addr-data"})
                  .output,
              testing::ContainsRegex("Address write: 38.*C8.*00.*A7\n[^\n]*: ACK\n[^\n]*: Stop"));
}

}  // namespace
}  // namespace bl55::capture
