#include "debug/golden/golden.hpp"

#include <gmock/gmock.h>

#include "bl55/vector/reader.hpp"
#include "support/fixtures.hpp"

namespace bl55 {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

std::string golden(const std::string& yaml, const AnswerOptions& options = {}) {
  return golden_yaml(parse_vector(yaml), options);
}

int occurrences(const std::string& text, const std::string& word) {
  int count = 0;
  for (size_t at = text.find(word); at != std::string::npos; at = text.find(word, at + 1)) ++count;
  return count;
}

TEST(GoldenYaml, OfEveryShippedVectorPassesAndIsItsOwnGolden) {
  for (const fs::path& file : find_vector_files(test::source_path("vectors"))) {
    SCOPED_TRACE(file);
    const Vector vector = read_vector(file);
    for (const Comparison comparison : {Comparison::Exact, Comparison::Portable}) {
      const std::string once = golden_yaml(vector, {comparison});
      const Vector again = parse_vector(once);
      const PlayResult result = play(again);
      EXPECT_FALSE(result.finding);
      EXPECT_EQ(result.time, play(vector).time);
      EXPECT_EQ(golden_yaml(again, {comparison}), once);
    }
  }
}

TEST(GoldenYaml, FillsInWhatTheRulesSay) {
  const std::string text =
      golden("{chip: BL55072A, steps: [write: C8 00 81, bus: S 70 S AW 80 S AR RN P, frames: 1]}");
  EXPECT_THAT(text, HasSubstr("generator: \"bl55 "));
  EXPECT_THAT(text, HasSubstr("S 7C+ C8+ 00+ 81+ P"));
  EXPECT_THAT(text, HasSubstr("S 70- S 7C+ 80+ S 7D+ RN=81 P"));
  EXPECT_THAT(text, HasSubstr("ram: \"18" + std::string(34, '0') + '"'));
  EXPECT_THAT(text, HasSubstr("{pointer: 2, display: 1,"));
  EXPECT_THAT(text, HasSubstr("com3: \"01" + std::string(34, '0') + '"'));
  EXPECT_THAT(text, HasSubstr("com0: \"0C848484\""));
  EXPECT_THAT(text, HasSubstr("seg1: \"484848C0\""));
  EXPECT_EQ(occurrences(text, "expect:"), 1);
}

TEST(GoldenYaml, PortableLeavesOutWhatACloneMayChoose) {
  const std::string text =
      golden("{chip: BL55072A, steps: [write: C8 00 81, bus: S AW 80 S AR R RN P, frames: 4]}",
             {Comparison::Portable});
  EXPECT_THAT(text, HasSubstr("7D+ R=81 RN P"));
  EXPECT_THAT(text, HasSubstr("ram: \"18" + std::string(34, 'x') + '"'));
  EXPECT_THAT(text, HasSubstr("pointer: \"x\""));
  EXPECT_THAT(text, HasSubstr("com0: \"10\""));
  EXPECT_THAT(text, Not(HasSubstr("drive")));
}

TEST(GoldenYaml, KeepsTheInputsExpectationsAndRepeats) {
  const std::string text = golden(R"(
chip: BL55076
steps:
- expect: {registers: {mux: 4}}
- repeat: {times: 1000, steps: [write: C8 00 FF]}
- repeat: {times: 23, steps: [write: 48 00]}
)");
  EXPECT_THAT(text, HasSubstr("registers: {mux: 4}"));
  EXPECT_THAT(text, HasSubstr("times: 1000"));
  // The pointer starts at column 2, so 19 bytes fill the chip and the next four find none.
  EXPECT_THAT(text, HasSubstr("times: 19\n      steps:\n        - bus: \"S 70+ 48+ 00+ P\""));
  EXPECT_THAT(text, HasSubstr("times: 4\n      steps:\n        - bus: \"S 70+ 48+ 00- P\""));
}

TEST(GoldenYaml, CanExpectAfterEveryFrame) {
  const std::string yaml = "{chip: BL55080, steps: [write: 71, frames: ";
  EXPECT_EQ(occurrences(golden(yaml + "5]}", {.every_frame = true}), "drive:"), 5);
  EXPECT_THROW(golden(yaml + "1000000]}", {.every_frame = true}), InputError);
}

TEST(GoldenCommand, ReportsEachBadFileAndWritesTheRest) {
  const test::Folder folder;
  const fs::path in = folder.path() / "in";
  const fs::path out = folder.path() / "out";
  const fs::path good =
      folder.write("in/good.yaml", "{chip: BL55076, also: BL55066, steps: [frames: 1]}");
  folder.write("in/a.yaml", "chip: BL55076\nsteps:\n- bus: S 70- P");
  folder.write("out/a.yaml", "earlier");
  const ProcessResult result = test::run_bl55({"golden", in, "-o", out});
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.output, HasSubstr("a.yaml:3:3: the vector expects no ACK"));
  EXPECT_EQ(read_file(out / "a.yaml"), "earlier");
  EXPECT_EQ(read_vector(out / "good.bl55066.yaml").devices[0].part, find_part("BL55066"));
  EXPECT_EQ(test::run_bl55({"golden", good, "-o", good}).status, 2);
  EXPECT_EQ(test::run_bl55({"golden", in, "-o", in}).status, 2);
  EXPECT_THAT(test::run_bl55({"golden", good, "-o", out / "bench.v"}).output,
              HasSubstr("did you mean --format verilog?"));
}

TEST(GoldenVcd, ShowsTheAckAndTheFirstHalfSlot) {
  const test::Folder folder;
  write_golden_vcd(parse_vector("{chip: BL55080, steps: [write: 71, frames: 1]}"),
                   folder.path() / "g.vcd");
  const std::string text = read_file(folder.path() / "g.vcd");
  const auto code = [&](const std::string& name) {
    return text.substr(text.find(' ' + name + ' ') - 1, 1);
  };
  EXPECT_EQ(occurrences(text, "\n1" + code("sda_pull_o") + '\n'), 2);
  // The level at power-on, 18 clocks, and P.
  EXPECT_EQ(occurrences(text, "\n1" + code("scl") + '\n'), 20);
  // 2 us of reset, then 1 ms of idle bus.
  EXPECT_THAT(text, HasSubstr("#1002000\n0" + code("sda")));
  // COM0 at 0, and the others at 9.
  EXPECT_THAT(text, HasSubstr("b10011001100110011001100110010000 " + code("com_o")));
}

class GoldenBench : public testing::Test {
 protected:
  void export_clone(const std::string& part) {
    const fs::path file = folder_.path() / (part + ".v");
    ASSERT_EQ(run_process({test::source_path("tools/export-verilog"), part, file}).status, 0);
  }
  void write(const std::string& yaml) {
    write_bench(parse_vector(yaml), folder_.path() / "the 液 bench.v");
  }
  ProcessResult simulate(const std::string& define = "UNUSED") {
    const ProcessResult compiled =
        run_process({"iverilog", "-g2001", "-D" + define, "-y.", "-obench.vvp", "the 液 bench.v"},
                    folder_.path());
    EXPECT_EQ(compiled.status, 0) << compiled.output;
    return run_process({"vvp", "-n", "bench.vvp"}, folder_.path());
  }
  void expect_failure(const ProcessResult& result, const std::string& cause) {
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.output, HasSubstr("FAIL"));
    EXPECT_THAT(result.output, HasSubstr(cause));
    EXPECT_THAT(result.output, Not(HasSubstr("PASS")));
  }

  test::Folder folder_;
};

TEST_F(GoldenBench, PassesOnACascadeOfOurClonesInBothPacings) {
  export_clone("bl55066");
  export_clone("bl55072a");
  const std::string cascade = R"(
name: "@DATA@ */ \n`define"
devices: [{chip: BL55066, sa0: 1}, {chip: BL55066, sa0: 1, subaddress: 1}, {chip: BL55072A}]
external_clock: 1.5MHz
steps:
- timing: {speed: 400kHz}
- write: D8 17 A5
- stall: {device: 1, ticks: 70}
- bus: S 7C E9 C8 00 5A S 7C 80 S 7D RN P
- sync: pulse
- frames: 1
)";
  for (const char* more :
       {"- reset: power",
        "- timing: {hold: -300ns}\n- spikes: {line: both, width: 100ns}\n- write: 00 5A"}) {
    write(cascade + more);
    const ProcessResult result = simulate();
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.output, StartsWith("PASS"));
  }
}

TEST_F(GoldenBench, FailsOnABrokenCloneOrBrokenData) {
  export_clone("bl55066");
  write("{chip: BL55066, steps: [write: D8 00 A5, frames: 1]}");
  const auto with_fault = [&](const std::string& fault) {
    folder_.write("faulty.v", R"(
module faulty (
    input clk_i, rst_ni, tick_i, scl_i, sda_i, sa0_i, sync_ni, input [2:0] subaddress_i,
    output reg sda_pull_o, sync_pull_o, output reg [15:0] com_o, output reg [95:0] seg_o);
  wire sda, sync;
  wire [15:0] com;
  wire [95:0] seg;
  bl55066 good (.clk_i(clk_i), .rst_ni(rst_ni), .tick_i(tick_i), .scl_i(scl_i), .sda_i(sda_i),
      .sa0_i(sa0_i), .sync_ni(sync_ni), .subaddress_i(subaddress_i), .sda_pull_o(sda),
      .sync_pull_o(sync), .com_o(com), .seg_o(seg));
  integer clock = 0;
  always @(posedge clk_i) begin
    clock <= clock + 1;
    {sda_pull_o, sync_pull_o, com_o, seg_o} <= {sda, sync, com, seg};
    )" + fault + "\n  end\nendmodule\n");
    return simulate("BL55066_MODULE=faulty");
  };
  EXPECT_THAT(with_fault("").output, StartsWith("PASS"));
  expect_failure(with_fault("sda_pull_o <= 0;"), "sda_pull_o is 0, expected 1");
  expect_failure(with_fault("sync_pull_o <= 0;"), "sync_pull_o is 0, expected 1");
  expect_failure(with_fault("if (clock == 200) seg_o[95:92] <= 4;"), "seg23 is 4, expected 12");
  expect_failure(with_fault("if (clock == 20) com_o[7:4] <= 4'bx;"), "com1 is x");

  const fs::path data = bench_data_path(folder_.path() / "the 液 bench.v");
  fs::resize_file(data, fs::file_size(data) - 9);
  expect_failure(simulate(), "cut short");
  fs::remove(data);
  expect_failure(simulate(), "missing");
}

}  // namespace
}  // namespace bl55
