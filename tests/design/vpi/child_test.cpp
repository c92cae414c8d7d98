// A simulator that stops, hangs or crashes, and a bl55 that is stopped.
#include "bl55/support/installation.hpp"
#include "design/vpi/support.hpp"

namespace bl55::test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr std::string_view stopping = R"(`timescale 1us/1ns
module top (input osc_i, rst_ni, scl_i, sda_i, input [31:0] mode, output sda_pull_o,
            output [15:0] com_o, output [75:0] seg_o);
  reg [3:0] mem [0:1]; integer file;
  assign {sda_pull_o, com_o, seg_o} = 0;
  initial begin
    #5 $display("ERROR: only: a remark");
    if (mode == 1) $finish;
    if (mode == 2) $stop;
    if (mode == 3) $fatal(1, "too %0s", "late");
    if (mode == 4) $error("odd");
    if (mode == 5) $readmemh("absent.hex", mem);
    if (mode == 6) begin file = $fopen("hanging", "w"); $fclose(file); end
    while (mode == 6) mem[0] = 1;
  end
endmodule)";

TEST(SimulatorProcess, ReportsWhyItCannotGoOn) {
  const Folder folder;
  const auto clone = simulated(folder, "top.v", stopping, "tie: {mode: $variant}");
  const auto run = [&](int mode, abi::Inputs inputs = {}) {
    run_span(*clone->variant(mode)->instantiate({}), {9 * microsecond}, inputs);
  };
  EXPECT_NO_THROW(run(0));
  EXPECT_NO_THROW(run(4, {.reset = true}));
  int mode = 0;
  for (const char* words :
       {"top.v:8: the clone called $finish", "top.v:9: the clone called $stop",
        "top.v:10: too late", "top.v:11: odd", "top.v:12: $readmemh: Unable to open"}) {
    EXPECT_THAT([&] { run(mode + 1); }, ThrowsMessage<CloneFault>(HasSubstr(words)));
    ++mode;
  }
  const auto hanging = clone->variant(6)->instantiate({});
  const Variable limit("BL55_SIMULATOR_TIMEOUT", "0.3");
  EXPECT_THAT([&] { run_span(*hanging, {9 * microsecond}); },
              ThrowsMessage<CloneFault>(HasSubstr("vvp let no simulated time pass for 0.3 s")));
}

TEST(SimulatorProcess, ThatCrashesIsReportedWithItsLastWords) {
  const Folder folder;
  const auto script =
      folder.write("simulate", "#!/bin/sh\nulimit -c 0; echo out of luck; kill -SEGV $$\n");
  permissions(script, std::filesystem::perms::owner_all);
  const Variable command("BL55_VPI_COMMAND", script);
  EXPECT_THAT(
      [&] { simulated(folder, "top.v", stopping, ""); },
      ThrowsMessage<InputError>(EndsWith("simulate crashed (Segmentation fault): out of luck")));
}

// The simulator writes down its process, and bl55 gets the signal once that one hangs.
TEST(SimulatorProcess, EndsWithBl55EvenInAnEndlessLoop) {
  const Folder folder;
  simulated(folder, "top.v", stopping, "tie: {mode: 6}");
  folder.write("v.yaml", "chip: BL55028\nsteps: [{write: '48'}]");
  permissions(folder.write("simulate", R"(#!/bin/sh
echo $$ >process; iverilog -g2012 -s bl55_top -o sim top.v "$1" && exec vvp -m "$2" sim
)"),
              std::filesystem::perms::owner_all);
  for (const char* signal : {"INT", "KILL"}) {
    const ProcessResult result = run_process({"bash", "-c", R"(
      rm -f hanging
      set -m
      TMPDIR=$PWD BL55_VPI_COMMAND=simulate "$0" run v.yaml --clone c.yaml --compare portable &
      until [[ -f hanging ]]; do kill -0 $! || exit 9; sleep 0.05; done
      kill -$1 $!
      wait $!
      echo "status $?"
      while grep -qs 'State:.[^Z]' "/proc/$(<process)/status"; do sleep 0.05; done)",
                                              installation_root() / "bin/bl55", signal},
                                             folder.path());
    EXPECT_EQ(result.status, 0) << result.output;
    EXPECT_THAT(result.output, testing::ContainsRegex("status 13[07]"));
  }
}

}  // namespace
}  // namespace bl55::test
