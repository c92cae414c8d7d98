// Decoders' exports, scripts and traces.
#include "stimulus/import_fixture.hpp"

namespace bl55::capture {
namespace {

const std::string packets = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n";
const std::string frames = "name,type,start_time,duration,ack,address,read,data\n";

TEST_F(Import, KeepsTransfersOfOneByteApart) {
  const auto table = [](const std::string& second) {
    return packets + "0.5,0,0x3E,0xEA,Write,ACK\n" + second + ",0,0x3E,0x48,Write,ACK\n";
  };
  EXPECT_EQ(tokens(table("0.505")), "S 7C+ EA+ P S 7C+ 48+ P");
  EXPECT_EQ(tokens(table("0.50009")), "S 7C+ EA+ 48+ P");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("at 100kHz is taken to end a transfer")));
  options.speed = Frequency{400e3};
  EXPECT_EQ(tokens(table("0.50009")), "S 7C+ EA+ P S 7C+ 48+ P");
}

TEST_F(Import, OrdersADecodersLinesByTime) {
  EXPECT_EQ(tokens("20-90 i2c-1: Address write: 3E\n10-10 i2c-1: Start\n100-110 i2c-1: ACK\n"
                   "205-205 i2c-1: Stop\n110-190 i2c-1: Data write: 48\n190-200 i2c-1: ACK\n"),
            write_48);
  EXPECT_EQ(tokens(frames + "I2C,address,0.2,,true,0x3E,false\nI2C,start,0.1\nI2C,data,0.3,,true,,,"
                            "0x48\nI2C,stop,0.4\n"),
            write_48);
}

TEST_F(Import, ReadsKingstDsviewAndTheKernelsTrace) {
  EXPECT_EQ(tokens(seed("tables/kingst.csv")), "S 7C EA 48 P S 7C 24 P S 7D R=05 RN=A0 P");
  EXPECT_EQ(tokens("Time[s],Packet ID,Address,Read/Write,Data\n0.1,0,62,Write,2 10\n"),
            "S 7C 02 0A P");
  EXPECT_EQ(tokens(seed("tables/dsview.csv")), "S 7C+ 80+ S 7D+ RN=0F P");
  EXPECT_EQ(tokens(seed("logs/kernel.txt")), "S 7C EA 48 P S 7C 00 S 7D R=12 RN=34 P");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("in:11: left out a transfer that failed")));
  EXPECT_THAT(yaml(seed("logs/kernel.txt")), HasSubstr("# 7.200000 s"));
  EXPECT_EQ(tokens(replaced(seed("tables/results.csv"), "+ NAK", "+ NAK last one")),
            "S 7C+ 80+ P S 7D+ RN=00 P");
}

TEST_F(Import, RefusesLogsThatItCouldMisread) {
  const std::string trace = "a-1 1.0: i2c_write: i2c-2 #0 a=03e ";
  const std::pair<std::string, std::string> cases[] = {
      {"i2c-1: Address write: 3E\ni2c-1: Start\ni2c-1: Data write: 48",
       "in:3: this follows a Start"},
      {"i2c-1: Address write: 3E\ni2c-1: Data read: 48", "in:2: this byte goes the other way"},
      {"i2c-1: Address write: 3E\ni2c-1: ACK\ni2c-1: ACK", "in:3: this is a second ACK"},
      {"Time [s],Packet ID,Address,Read/Write,ACK/NAK\n0,0,0x3E,Write,ACK",
       "in:1: the table has no Data"},
      {frames + "I2C,address,0.1,,true,9,false\nI2C,data,0.2,,true,,,4",
       "in:2: every value is one digit, which may be ASCII"},
      {replaced(seed("tables/dsview.csv"), "write: 80", "write: 128"), "in:6: '128' is not a byte"},
      {trace + "f=0000 l=65 [00-01]", "shows 2 of 65 bytes"},
      {trace + "f=4000 l=1 [00]", "flags change the protocol"},
      {"a-1 1.0: smbus_write: i2c-2 a=03e f=0000 c=48 BYTE l=0 []\na-1 1.1: smbus_result: i2c-2 "
       "a=03e",
       "in:2: this adapter does SMBus"}};
  for (const auto& test : cases) EXPECT_THAT(refusal(test.first), HasSubstr(test.second));
}

TEST_F(Import, TakesTheStraightLineOfAScript) {
  const std::string on = "i2cset -y 0 0x3e 0x48";
  const std::string off = "i2cset -y 0 0x3e 0x40";
  const std::vector<std::string> scripts{"[me@pi lcd]$ " + on,
                                         "(env) me@pi:~/x# " + on,
                                         "/ # " + on,
                                         "me@mac lcd % " + on,
                                         "PUT='i2cset -y 0'\nTO=\"$PUT 0x3e\"\n$TO 0x48",
                                         on + " || " + off,
                                         on + " ||\n" + off,
                                         on + "\nexit\n" + off,
                                         "# a comment \\\n" + on,
                                         "echo " + off + "; " + on,
                                         "B=0x48\nB=0x40 true\ni2cset >log -y 0 0x3e $B",
                                         "set -e\necho on && " + on + " 2>&1 | cat"};
  for (const std::string& script : scripts) {
    EXPECT_EQ(tokens(script), "S 7C 48 P") << script;
    EXPECT_THAT(warnings, Not(Contains(HasSubstr("0x48")))) << script;
  }
  EXPECT_EQ(tokens("$ i2cget -y 0 0x3e 2 w\n0xbeef"), "S 7C 02 S 7D R=EF RN=BE P");
}

TEST_F(Import, RefusesControlFlowByName) {
  const std::string on = "i2cset -y 0 0x3e 0x48\n";
  const std::pair<std::string, std::string> cases[] = {
      {"test -e x && " + on, "in:1: this is a condition"},
      {on + "if true; then\n" + on + "fi", "in:2: this is a condition"},
      {"while read b\ndo\n" + on + "done <list", "in:1: this is a loop"},
      {"put () {\n" + on + "}", "in:1: this is a function"},
      {"cat <<END\n" + on + "END", "in:1: this is a here-document"},
      {": '\n" + on + "'", "in:1: this is a quotation"},
      {"v=$(i2cget -y 0 0x3e 0)", "in:1: this is a command substitution"},
      {"watch " + on, "a tool that 'watch' runs"},
      {on + ". ./more.sh", "in:2: this is text that is run"}};
  for (const auto& test : cases) {
    EXPECT_THAT(refusal(test.first), testing::AllOf(HasSubstr(test.second), HasSubstr("sh -x")));
  }
  EXPECT_THAT(refusal("b=1\nread b\ni2cset -y 0 0x3e $b"), HasSubstr("'$b' is not a byte"));
}

// The shells themselves write the traces.
TEST_F(Import, ReadsWhatShellsTrace) {
  const test::Folder folder;
  const std::string script = folder.write("lcd.sh", R"(i2cset() { :; }; i2cget() { echo 0x12; }
put() { i2cset -y 0 0x3e "$1"; return 0; }
for b in 0xea 0x48; do case $b in 0x*) put $b ;; esac; done
echo i2cset -y 0 0x3e 0x40; echo done
v=$(i2cget -y 0 0x3e 0)
[ "$v" = 0x12 ] && i2cget -y 0 0x3e 1
exit 0
)");
  for (const std::string shell : {"sh", "bash"}) {
    EXPECT_EQ(tokens(run_process({shell, "-x", script}).output),
              "S 7C EA P S 7C 48 P S 7C 00 S 7D RN P S 7C 01 S 7D RN=12 P")
        << shell;
  }
}

TEST_F(Import, ReadsBackTheScriptThatGoldenWrites) {
  const test::Folder folder;
  const std::string traffic = "S 7C EA 48 P S 7C 00 A5 P S 7C 80 S 7D R RN P S 50 P";
  const std::string vector =
      folder.write("v.yaml", "name: \"a\\nreboot\"\nchip: BL55072A\nsteps:\n- bus: " + traffic +
                                 "\n- wait: 20ms\n- bus: S 7C 0b101 P\n- reset: power\n");
  const std::string script = folder.path() / "v.sh";
  const ProcessResult result =
      test::run_bl55({"golden", vector, "-o", script, "--format", "i2ctransfer"});
  ASSERT_EQ(result.status, 0) << result.output;
  EXPECT_THAT(result.output,
              testing::ContainsRegex("v.yaml:6:[0-9]+: a bus master sends whole bytes"));
  EXPECT_THAT(result.output, testing::ContainsRegex("v.yaml:7:[0-9]+: a script cannot switch"));
  EXPECT_THAT(read_file(script), HasSubstr("# The model gives 0xa5 0x00"));
  EXPECT_EQ(tokens(read_file(script)), traffic);
  EXPECT_THAT(warnings, IsEmpty());
  EXPECT_THAT(yaml(read_file(script)), HasSubstr("wait: \"20ms\""));
  // A shell runs it to the end, though the last transfer fails.
  const ProcessResult run = run_process(
      {"sh", "-c", "i2ctransfer() { echo \"$*\"; [ $4 != w0@0x28 ]; }; . \"$0\"", script});
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.output, HasSubstr("-y -a 1 w1@0x3e 0x80 r2@0x3e\n"));
}

}  // namespace
}  // namespace bl55::capture
