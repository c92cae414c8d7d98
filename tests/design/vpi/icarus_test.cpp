// None of these designs is an LCD driver.
#include "design/vpi/support.hpp"

namespace bl55::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr std::string_view clocked = R"(`include "step.vh"
module top #(parameter FIRST = 0, NAME = "") (
    input clk, tick_i, input [7:0] in, input [0:3] straps, input [31:0] mode,
    output [1:0] pad, output [15:0] com_o, output [75:0] seg_o);
  reg [7:0] ticks = FIRST, starts = 0, logic;
  reg [3:0] mem [0:18];
  initial mem[2] = NAME == "odd" ? 4'b1x01 : 0;
  always @(posedge clk) if (tick_i) ticks <= ticks + `STEP + `MORE;
  always @(negedge in[3]) if (in[2]) {starts, logic} <= {starts + 8'd1, ~logic};
  assign pad = mode == 1 ? 2'b10 : mode == 2 ? 2'b11 : mode == 3 ? 2'bx0 : mode == 4 ? {clk, 1'b0} : 2'b0x;
  assign com_o = {4'bzzzz, 4'b0x00, 4'd12, 3'd0, ticks > 20};
  assign seg_o = 0;
endmodule)";

TEST(Icarus, RunsByClocksInFourStates) {
  const Folder folder;
  folder.write("my inc/step.vh", "`define STEP 1\n");
  const auto clone = simulated(folder, "my top.v", "\xEF\xBB\xBF" + std::string(clocked), R"(
include_dirs: [my inc]
defines: {MORE: 2}
parameters: {FIRST: 5, NAME: odd}
ports: {clk_i: clk, scl_i: "in[2]", sda_i: "in[3]", sda_o: "pad[0]", sda_oe_o: "pad[1]",
        subaddress_i: ["straps[0]", "straps[1]", "!straps[3]"]}
tie: {in: 0xA1, mode: $variant}
probes: {ram: "dut.mem[$column]", pointer: dut.ticks, subaddress: dut.in, mux: dut.straps,
         blink: dut.starts, display: dut.ticks * 100}
)");
  EXPECT_TRUE(clone->traits().has_four_states() && clone->traits().allows_fast_pacing());
  const auto chip = clone->instantiate({.device = {.subaddress = 1}});
  EXPECT_THAT(std::span(chip->outputs().voltages, 4),
              ElementsAre(0, level(12), abi::pin_undefined, abi::pin_floating));
  EXPECT_EQ(chip->outputs().pulls, 0) << "a pad that is off may have any value";
  EXPECT_EQ(chip->run({}, {.clocks = 9, .ticks = 2}), 9);
  EXPECT_EQ(chip->run({}, {.clocks = 9, .ticks = 9}), 4) << "5 + 6 * 3 is the first above 20";
  for (const bool sda : {false, true, false}) chip->apply({.sda = sda});
  const State state = chip->probe();
  EXPECT_EQ(state.registers.pointer, 23);
  EXPECT_EQ(state.registers.subaddress, 0xA5);
  EXPECT_EQ(state.registers.mux, 0b1001);
  EXPECT_EQ(state.registers.blink, 2);
  EXPECT_EQ(state.registers.display, 255);
  EXPECT_EQ(state.ram[2], 0b1001);
  EXPECT_EQ(chip->undefined_in_probe().ram[2], 0b0100);
  EXPECT_EQ(chip->undefined_in_probe().registers.mux, 0);
  EXPECT_EQ(chip->unreset_flip_flops(), "still X after the reset: dut.logic, dut.mem[*] (19)");
  chip->power_up(InitialState::Ones, 1);
  EXPECT_EQ(chip->probe().registers.pointer, 5);

  for (const auto& [mode, pulls] :
       {std::pair{1, abi::pulls_sda}, {2, abi::forces_sda_high}, {3, abi::sda_undefined}}) {
    EXPECT_EQ(clone->variant(mode)->instantiate({})->outputs().pulls, pulls);
  }
  const auto gated = clone->variant(4)->instantiate({});
  gated->run({}, {.clocks = 1});
  EXPECT_EQ(gated->run({}, {.clocks = 9}), 1);
  EXPECT_TRUE(gated->outputs().pulsed);
  EXPECT_EQ(gated->outputs_while_low().pulls, 0);
}

constexpr std::string_view with_inouts = R"(`timescale 1us/1fs
module top (input osc_i, inout [2:0] header, inout scl_io, input [31:0] mode,
            output [3:0] com_o, output [18:0] seg_o);
  reg late = 0;
  always @(posedge osc_i) late <= #0.007 !late;
  assign header[1] = mode == 1 ? 1'b0 : mode == 2 ? 1'b1 : mode == 3 ? 1'bx : 1'bz;
  pullup (scl_io);
  assign com_o = {scl_io, header[1], late ? 1'bz : 1'b0, 1'bx};
  assign seg_o = 0;
endmodule)";

TEST(Icarus, RunsInTrueTimeAndSeesWhatAnInoutDrives) {
  const Folder folder;
  const auto clone =
      simulated(folder, "top.sv", with_inouts,
                "ports: {sda_io: 'header[1]'}\nlevel: {floating: 6}\ntie: {mode: $variant}\n");
  const auto chip = clone->instantiate({});
  EXPECT_THAT(run_span(*chip, {20 * microsecond, {3, microsecond, 5 * microsecond}}),
              ElementsAre(1'007'000, 6'007'000, 11'007'000));
  EXPECT_THAT(std::span(chip->outputs().voltages, 4),
              ElementsAre(abi::pin_undefined, level(6), level(12), level(12)));
  EXPECT_EQ(chip->outputs().pulls, 0) << "a pull-up is no driven 1";
  run_span(*chip, {21 * microsecond}, {.scl = false, .sda = false});
  EXPECT_THAT(std::span(chip->outputs().voltages + 2, 2), ElementsAre(0, 0));
  EXPECT_EQ(chip->outputs().pulls, 0) << "the board's pull is not the design's";
  for (const bool sda : {false, true}) {
    for (const auto& [mode, pulls] :
         {std::pair{1, abi::pulls_sda}, {2, abi::forces_sda_high}, {3, abi::sda_undefined}}) {
      const auto driver = clone->variant(mode)->instantiate({});
      run_span(*driver, {microsecond}, {.sda = sda});
      EXPECT_EQ(driver->outputs().pulls, pulls) << mode << sda;
    }
  }
}

TEST(Icarus, AveragesPinsAndHandsOverTicks) {
  constexpr std::string_view source = R"(
module top (input clk_i, tick_i, scl_i, sda_i, output sda_pull_o, output [3:0] com_o, output [18:0] seg_o);
  reg [1:0] phase = 0, ticks = 0;
  always @(posedge clk_i) {phase, ticks} <= {phase + 2'd1, ticks + tick_i};
  assign com_o = {ticks == 3, phase == 2 ? 1'bx : 1'b1, clk_i, phase == 0};
  assign {sda_pull_o, seg_o} = 0;
endmodule)";
  const Folder folder;
  for (const std::string delays : {"ignore", "simulate"}) {
    const auto clone =
        simulated(folder, "top.v", source, "clock: 2MHz\nlevel: {average: 4us}\ndelays: " + delays);
    const auto chip = clone->instantiate({});
    ASSERT_EQ(clone->traits().timed, delays == "simulate");
    if (clone->traits().timed) run_span(*chip, {21 * microsecond, {3, microsecond, microsecond}});
    for (int clock = 0; clock < 24 && !clone->traits().timed; ++clock)
      chip->run({}, {1, clock < 3 ? 1 : 0});
    EXPECT_THAT(std::span(chip->outputs().voltages, 4),
                ElementsAre(level(3), level(6), abi::pin_undefined, level(12)));
  }
}

constexpr std::string_view with_a_cell = R"(`timescale 1ns/1ps
primitive invert (y, a); output y; input a; table 0 : 1; 1 : 0; endtable endprimitive
module slow (input A, output Y); invert (Y, A); specify (A *> Y) = 30; endspecify endmodule
module top (input osc_i, scl_i, sda_i, output sda_pull_o, output [15:0] com_o, output [75:0] seg_o);
  slow gate (.A(!osc_i), .Y(sda_pull_o));
  assign {com_o, seg_o} = 0;
endmodule)";

TEST(Icarus, TakesUdpsPathDelaysAndSdf) {
  const Folder folder;
  folder.write("top.sdf", R"((DELAYFILE (SDFVERSION "3.0") (DIVIDER .) (TIMESCALE 1ns)
    (CELL (CELLTYPE "slow") (INSTANCE gate) (DELAY (ABSOLUTE (IOPATH A Y (70:70:70) (70:70:70)))))))");
  for (const auto& [keys, delay] :
       {std::pair{"", 30'000}, {"delays: ignore", 0}, {"sdf: top.sdf", 70'000}}) {
    const auto chip = simulated(folder, "top.v", with_a_cell, keys)->instantiate({});
    run_span(*chip, {microsecond / 2});
    EXPECT_THAT(run_span(*chip, {2 * microsecond, {1, microsecond, 9 * microsecond}}),
                ElementsAre(microsecond + delay));
  }
  const auto with_verilator = [&] {
    (void)load_clone(folder.path() / "c.yaml", {.simulator = Simulator::Verilator});
  };
  EXPECT_THAT(with_verilator,
              ThrowsMessage<InputError>(HasSubstr("c.yaml:5:6: an SDF file needs")));
  simulated(folder, "top.v", with_a_cell, "");
  EXPECT_THAT(with_verilator, ThrowsMessage<InputError>(HasSubstr("`simulator: icarus`")));
}

TEST(Icarus, NamesTheFileAndLineOfAMistake) {
  const Folder folder;
  const auto fails = [&](std::string_view source, const std::string& keys,
                         const std::string& words) {
    EXPECT_THAT([&] { simulated(folder, "top.v", source, keys); },
                ThrowsMessage<InputError>(HasSubstr(words)));
  };
  fails("module top;\n\nwire = 1;\nendmodule", "", "\ntop.v:3: syntax error");
  fails("module other; endmodule", "", "c.yaml:2:6: the sources have no module top");
  fails(with_a_cell, "parameters: {WIDE: 1}", "c.yaml:5:14: top has no parameter WIDE");
  fails(with_a_cell, "probes: {mux: dut.absent}", "c.yaml:5: the probe of mux is wrong");
  fails(with_a_cell, "ports: {com_o: '{com_o, com_o}'}",
        "c.yaml:5: com_o is wrong: it must have 16 bits");
  const Variable path("PATH", folder.path());
  fails(with_a_cell, "", "needs iverilog, which is not on PATH (apt install iverilog)");
}

TEST(Icarus, CanBeReplacedByAnyCommandThatLoadsTheModule) {
  const Folder folder;
  const auto script = folder.write("simulate", R"(#!/bin/sh
iverilog -g2012 -s bl55_top -o sim top.v "$1" && echo >>runs && exec vvp -m "$2" sim
)");
  permissions(script, std::filesystem::perms::owner_all);
  const Variable command("BL55_VPI_COMMAND", script);
  const auto chip = simulated(folder, "top.v", with_a_cell, "")->instantiate({});
  EXPECT_THAT(run_span(*chip, {2 * microsecond, {1, microsecond, 9 * microsecond}}),
              ElementsAre(microsecond));
  EXPECT_THAT(read_file(folder.path() / "runs"), HasSubstr("\n\n"));
}

}  // namespace
}  // namespace bl55::test
