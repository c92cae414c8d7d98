// Each build takes seconds, so each design here has many styles at once. None is an LCD driver.

#include <gmock/gmock.h>

#include "bl55/clone/clone.hpp"
#include "design/clone/loader.hpp"
#include "design/shim/decoders.hpp"
#include "support/fixtures.hpp"

namespace bl55 {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr std::int64_t ns = 1000;
constexpr std::int64_t us = 1000 * ns;
constexpr int seg0 = 8;
constexpr abi::Burst single{.clocks = 1};

constexpr std::int16_t twelfths(double count) { return static_cast<std::int16_t>(count * 1024); }

std::shared_ptr<const Clone> build(const test::Folder& folder, std::string_view verilog,
                                   const std::string& keys, const BuildOptions& options = {}) {
  folder.write("top.sv", verilog);
  return load_clone(folder.write("c.yaml", "chip: BL55028\ntop: top\nsources: [top.sv]\n" + keys),
                    options);
}

/// The times at which the outputs change, to the end of the span.
std::vector<std::int64_t> changes(Instance& chip, const abi::Span& span, abi::Inputs inputs = {}) {
  std::vector<std::int64_t> times;
  for (std::int64_t now = -1; now < span.until;) {
    const abi::Outputs before = chip.outputs();
    now = chip.advance(inputs, span).time;
    if (before.coms != chip.outputs().coms || before.pulls != chip.outputs().pulls ||
        before.segs[0] != chip.outputs().segs[0]) {
      times.push_back(now);
    }
  }
  return times;
}

constexpr std::string_view shared_buses = R"(
module top (input clk, input [7:0] in, input [0:3] straps, input [31:0] mode, input osc_i,
            output [7:0] out, oe, output [11:0] com_on, output [18:0] seg_low, seg_high_n,
            output sda_spare);
  reg [7:0] age = 0, starts = 0, unset;
  reg late = 0;
  always @(posedge clk) {age, unset} <= {age + 8'd1, unset};
  always @(negedge clk) late <= mode == 4;
  always @(negedge in[3]) if (in[2]) starts <= starts + 1;
  assign oe = {4'd0, mode == 1 || mode == 2 || mode == 3 && clk || late, 3'd0};
  assign out = {4'd0, mode == 2, 3'd0};
  assign com_on = {3'b000, 3'b110, 3'b010, 3'b001};
  assign {seg_low, seg_high_n} = {19'b01, ~19'b11};
endmodule)";

constexpr std::string_view shared_buses_keys = R"(
ports: {clk_i: clk, scl_i: "in[2]", sda_i: "in[3]", sda_o: "out[3]", sda_oe_o: "oe[3] & !oe[0]",
        subaddress_i: ["straps[0]", "straps[1]", "!straps[3]"]}
tie: {in: 0xA1, mode: $variant, osc_i: 0}
switches:
  - {com: "com_on[3*{n}]", seg: seg_low, twelfths: 0}
  - {com: "com_on[3*{n}+1]", twelfths: "dut.mode == 5 ? 12 : 4.5"}
  - {com: ["com_on[2]", "com_on[5]", "com_on[8]", "com_on[11]"], seg: "!seg_high_n", twelfths: 12}
dead_time: 10us
pads: ideal
supports: {mux: [3, 4], half_bias: 0}
probes: {pointer: dut.age, subaddress: dut.in, mux: dut.straps, blink: dut.starts, display: dut.unset}
)";

class SharedBuses : public testing::Test {
 protected:
  std::unique_ptr<Instance> chip(std::uint32_t mode) const {
    return clone->variant(mode)->instantiate(
        {.device = {.subaddress = 1}, .initial_state = InitialState::Zeros});
  }

  test::Folder folder;
  std::shared_ptr<const Clone> clone = build(folder, shared_buses, std::string(shared_buses_keys));
};

TEST_F(SharedBuses, AreWiredAndDecoded) {
  const CloneTraits& traits = clone->traits();
  EXPECT_FALSE(traits.timed || traits.has_reset || traits.has_oscillator || traits.analog_pins);
  EXPECT_TRUE(traits.gives_voltages && traits.ideal_pads);
  EXPECT_EQ(traits.dead_time, std::chrono::microseconds(10));
  EXPECT_TRUE(traits.supported.has(Register::Mux, 3) && !traits.supported.has(Register::Mux, 2));
  EXPECT_FALSE(traits.supported.has(Register::HalfBias, 1));
  EXPECT_THAT(traits.notes, ElementsAre(HasSubstr("sda_spare")));

  const auto plain = chip(0);
  plain->run({.sda = false}, single);
  EXPECT_EQ(plain->probe().registers.subaddress, 0xA5);
  EXPECT_EQ(plain->probe().registers.mux, 0b1001);
  const auto& volts = plain->outputs().voltages;
  EXPECT_THAT(std::span(volts, 4),
              ElementsAre(0, twelfths(4.5), abi::pin_shorted, abi::pin_floating));
  EXPECT_THAT(std::span(volts + seg0, 3),
              ElementsAre(abi::pin_shorted, twelfths(12), abi::pin_floating));
  EXPECT_EQ(plain->outputs().coms, 0xFF50);
  EXPECT_EQ(chip(5)->outputs().voltages[2], twelfths(12)) << "two switches to one level";
  EXPECT_EQ(chip(1)->outputs().pulls, abi::pulls_sda);
  EXPECT_EQ(chip(2)->outputs().pulls, abi::forces_sda_high);

  const auto gated = chip(3);
  gated->run({}, single);
  EXPECT_FALSE(gated->outputs().pulsed);
  EXPECT_EQ(gated->run({}, {.clocks = 9}), 1);
  EXPECT_TRUE(gated->outputs().pulsed);
  EXPECT_EQ(gated->outputs().pulls, abi::pulls_sda);
  EXPECT_EQ(gated->outputs_while_low().pulls, 0);

  const auto falling = chip(4);
  EXPECT_EQ(falling->run({}, {.clocks = 9}), 2);
  EXPECT_FALSE(falling->outputs().pulsed) << "a change that stays is no pulse";

  const auto again = chip(0);
  for (const bool sda : {false, true, false, true}) again->apply({.sda = sda});
  again->run({}, {.clocks = 7});
  EXPECT_EQ(again->probe().registers.blink, 2);
  EXPECT_EQ(again->probe().registers.pointer, 7);
  again->power_up(InitialState::Ones, 1);
  EXPECT_EQ(again->probe().registers.pointer, 0);
  EXPECT_EQ(again->probe().registers.display, 255);
}

constexpr std::string_view delays = R"(`timescale 1us/1ns
module ring (output reg wave = 0); always #2500 wave = !wave; endmodule
`timescale 1ns/1ps
module top (input osc_i, scl_i, sda_i, input [31:0] mode, output sda_pull_o,
            output real com_o [4], seg_o [19]);
  wire wave; ring ring (wave);
  reg late = 0, glitch = 0, held = 0;
  always @(posedge osc_i) late <= #7 !late;
  always @(negedge osc_i) glitch <= 1;
  always @(posedge glitch) glitch <= 0;
  always @(negedge scl_i) held <= 1;
  assign sda_pull_o = mode == 2 ? sda_i : held;
  initial begin #900; if (mode == 1) $fatal(1, "too late"); end
  always_comb begin
    com_o[0] = wave * 3.0; com_o[1] = late * 1.1; com_o[2] = glitch * 3.0; com_o[3] = sda_i * 3.0;
    for (int pin = 0; pin < 19; ++pin) seg_o[pin] = -0.25 * pin;
  end
endmodule)";

class Instants : public abi::Tracer {
 public:
  std::int64_t on_clock(bool /*tick*/, bool /*external_tick*/) override { return -1; }
  std::int64_t on_instant(std::int64_t picoseconds) override { return picoseconds; }
  void on_text(const char* piece, std::int64_t size) override { text.append(piece, size); }
  std::string text;
};

TEST(RealPins, KeepTheFractionsOfAValueThatFitsALookUpTable) {
  const test::Folder folder;
  const auto clone = build(folder, R"(
module top (input clk_i, rst_ni, scl_i, sda_i, output sda_pull_o, output real com_o[0:3], seg_o[0:18]);
  reg [4:0] contrast;
  always @(posedge clk_i) contrast <= rst_ni ? contrast + {4'd0, !scl_i} : 0;
  real step;
  always @* step = 5.0 * 30.0 / (30.0 + contrast) / 4.0;
  assign sda_pull_o = 0;
  for (genvar i = 0; i < 4; i++) assign com_o[i] = step * i;
  for (genvar i = 0; i < 19; i++) assign seg_o[i] = 0;
endmodule)",
                           "level: {volts: 5V}\n");
  const auto chip = clone->instantiate({});
  for (int clock = 0; clock < 4; ++clock) chip->run({.reset = true}, single);
  EXPECT_THAT(std::span(chip->outputs().voltages, 4),
              ElementsAre(0, twelfths(3), twelfths(6), twelfths(9)));
}

TEST(TimedClone, FollowsDelaysTicksAndItsOwnPull) {
  const test::Folder folder;
  const auto clone =
      build(folder, delays, "level: {volts: 3V}\ntie: {mode: $variant}\n", {.trace = true});
  const CloneTraits& traits = clone->traits();
  EXPECT_TRUE(traits.timed && traits.has_oscillator && traits.analog_pins);

  Instants tracer;
  const auto chip = clone->instantiate({});
  const auto other = clone->instantiate({});
  chip->trace(&tracer);
  EXPECT_THAT(changes(*other, {.until = 6000 * us}), ElementsAre(2500 * us, 5000 * us));
  const abi::Span span{.until = 3000 * us, .ticks = {.count = 3, .first = us, .period = 5 * us}};
  EXPECT_THAT(changes(*chip, span),
              ElementsAre(us + 7 * ns, 6 * us + 7 * ns, 11 * us + 7 * ns, 2500 * us));
  EXPECT_THAT(std::span(chip->outputs().voltages, 4),
              ElementsAre(twelfths(12), 4506, 0, twelfths(12)));
  EXPECT_EQ(chip->outputs().voltages[seg0 + 2], twelfths(-2));

  EXPECT_EQ(chip->advance({.scl = false}, {.until = 4000 * us}).time, 3000 * us);
  EXPECT_EQ(chip->outputs().pulls, abi::pulls_sda);
  EXPECT_EQ(chip->outputs().voltages[3], 0) << "it sees its own pull at once";

  chip->power_up(InitialState::Random, 2);
  EXPECT_EQ(chip->outputs().pulls, 0);
  EXPECT_EQ(clone::advance_bare(*chip, {}, span).clocks, 3);
  EXPECT_EQ(chip->outputs().voltages[0], twelfths(12));
  chip->trace(nullptr);
  EXPECT_NE(tracer.text.find("#1007000\n"), tracer.text.rfind("#1007000\n"));

  EXPECT_THAT([&] { changes(*clone->variant(1)->instantiate({}), span); },
              ThrowsMessage<CloneFault>(HasSubstr("top.sv:13: $fatal")));
  EXPECT_THAT([&] { changes(*clone->variant(2)->instantiate({}), span); },
              ThrowsMessage<CloneFault>(HasSubstr("never settles")));
}

constexpr std::string_view board = R"(
module top (input scl_i, inout [2:0] header, input [31:0] mode, output c0, c1, c2, c3,
            output [18:0] seg_o);
  wire clk;
  SB_HFOSC #(.CLKHF_DIV("0b10")) oscillator (.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(clk));
  reg [3:0] phase = 0;
  always @(posedge clk) phase <= phase == 11 ? 0 : phase + 1;
  assign {c3, c2, c1, c0} = {1'b1, phase < 8, phase < 1, 1'b0};
  assign seg_o = {17'd0, header[1], clk};
  assign header[1] = mode == 1 ? 1'b0 : mode == 2 ? 1'b1 : 1'bz;
  pullup (header);
endmodule)";

TEST(BoardClone, HasItsOwnClockAndAveragedPins) {
  const test::Folder folder;
  const auto clone = build(folder, board,
                           "ports: {sda_io: 'header[1]', com_o: 'c{n}'}\nclock: 1MHz\n"
                           "level: {average: 4us}\ntie: {mode: $variant}\n");
  const CloneTraits& traits = clone->traits();
  EXPECT_EQ(traits.clock.hertz, 12e6);
  EXPECT_TRUE(traits.asks_real_pacing && traits.analog_pins && !traits.timed);

  const auto chip = clone->instantiate({});
  EXPECT_EQ(chip->run({}, {.clocks = 500}), 48);
  EXPECT_EQ(chip->run({}, {.clocks = 480}), 480);
  EXPECT_EQ(chip->outputs().coms, 0xC810);
  EXPECT_EQ(chip->outputs().voltages[seg0], twelfths(6)) << "both halves of a clock count";
  EXPECT_EQ(chip->outputs().pulls, 0) << "a pull-up is no driven 1";
  chip->run({.sda = false}, {.clocks = 12});
  EXPECT_EQ(chip->run({}, {.clocks = 500}), 36);
  EXPECT_EQ(chip->outputs().voltages[seg0 + 1], twelfths(9));

  for (const bool sda : {false, true}) {
    for (const auto& [mode, pulls] : {std::pair{1, abi::pulls_sda}, {2, abi::forces_sda_high}}) {
      const auto driver = clone->variant(mode)->instantiate({});
      driver->run({.sda = sda}, single);
      EXPECT_EQ(driver->outputs().pulls, pulls);
    }
  }
}

constexpr std::string_view three_state = R"(
module top (input clk_i, tick_i, scl_i, sda_i, output sda_pull_o, inout [3:0] com_o,
            output [0:18] seg_o);
  wire slow;
  SB_LFOSC oscillator (.CLKLFPU(1'b1), .CLKLFEN(1'b1), .CLKLF(slow));
  reg ticked = 0;
  always @(posedge clk_i) if (tick_i) ticked <= #1 !ticked;
  assign com_o[0] = ticked ? 1'bz : 1'b0;
  assign com_o[1] = ticked ? 1'b1 : 1'bz;
  assign com_o[2] = scl_i ? 1'b0 : 1'bz;
  assign seg_o = {18'd0, slow};
  assign sda_pull_o = 0;
endmodule)";

TEST(TimedClone, HandsTicksToASlowClockAndReadsFloatingPins) {
  const test::Folder folder;
  const auto clone = build(folder, three_state, "level: {floating: 6}\nclock: 50kHz\n");
  ASSERT_TRUE(clone->traits().timed);
  const auto chip = clone->instantiate({});
  EXPECT_EQ(chip->outputs().coms, 0x6060);
  EXPECT_THAT(
      changes(*chip, {.until = 140 * us, .ticks = {.count = 3, .first = 11 * us, .period = us}}),
      ElementsAre(30 * us, 50 * us, 70 * us, 100 * us));
  EXPECT_EQ(chip->outputs().coms, 0x60C6);
  EXPECT_EQ(chip->advance({}, {.until = 200 * us}).time, 150 * us);
  EXPECT_EQ(chip->outputs().segs[0], 0xC);
}

// Verilator 5.006 gets this wrong with all its optimisations on.
constexpr std::string_view enabled_by_bit_31 = R"(
module top (input clk_i, tick_i, scl_i, sda_i, output sda_pull_o, output c0, c1, c2, c3,
            output [18:0] seg_o);
  reg [39:0] drive = 40'h1fffffffff, value = 40'h0f7fffffff;
  always @(posedge clk_i) if (!scl_i) {drive, value} <= {drive[38:0], value, sda_i};
  assign c0 = drive[30] ? value[30] : 1'bz;
  assign c1 = drive[31] ? value[31] : 1'bz;
  assign c2 = drive[36] ? value[36] : 1'bz;
  assign c3 = drive[37] ? value[37] : 1'bz;
  assign {seg_o, sda_pull_o} = 0;
endmodule)";

TEST(Clone, DrivesAPinByBit31OfAWiderVector) {
  const test::Folder folder;
  const auto chip =
      build(folder, enabled_by_bit_31, "ports: {com_o: 'c{n}'}\nlevel: {floating: 6}\n")
          ->instantiate({});
  chip->run({}, single);
  EXPECT_EQ(chip->outputs().coms, 0x600C);
}

TEST(Averager, IsExactForManyPatterns) {
  constexpr int window = 96;
  pins::Averager averager(0, window, 0);
  abi::Outputs outputs;
  for (int time = 0; time < 4 * window; ++time) {
    // Pin n is high for 2n of the 96 steps, and in the third window for none.
    averager.set(time, time / window == 2 ? 0 : ~pins::Bits{0} << (time % window / 2 + 1));
    if (time + 1 != averager.window_end()) continue;
    averager.close(pins::present(8, 40), outputs);
    for (int pin = 0; pin < pins::pin_count; ++pin) {
      ASSERT_EQ(outputs.voltages[pin], time / window == 2 ? 0 : twelfths(pin / 4.0)) << time;
    }
  }
}

}  // namespace
}  // namespace bl55
