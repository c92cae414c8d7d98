#include "design/designs.hpp"
#include "design/vpi/support.hpp"

namespace bl55::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr std::string_view with_arrays = R"(-- entity top is not here
library ieee; use ieee.std_logic_1164.all;
package types is type codes is array (natural range <>) of std_logic_vector(3 downto 0); end;
library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all; use work.types.all;
ENTITY Top IS
  generic (First : natural := 0; Name : string := "a);b"; Idle : std_logic := '0');
  port (Clk_I, Tick_I, Scl_I : in std_logic;  /* ) */
        Mode : in unsigned(1 to 3);
        Pads : inout std_logic_vector(2 downto 0) := "ZZZ";
        Com_O : out codes(3 downto 0); Seg_O : buffer bit_vector(75 downto 0));
END;
architecture rtl of Top is
  signal Count : natural := First;
  signal Unset : std_logic_vector(3 downto 0);
  signal Ram : std_logic_vector(75 downto 0) := (11 downto 8 => '1', others => '0');
begin
  Count <= Count + Name'length when rising_edge(Clk_I) and Tick_I = '1';
  with Mode select Pads(1) <= '0' when "001", '1' when "010", 'U' when "011", 'H' when others;
  Com_O <= ("ZZZZ", Unset, "LLH" & Idle, "000" & Pads(1));
  assert Count < 20 or Mode /= 4 report "too many" severity error;
  assert Count < 20 report "only a remark" severity note;
end;
)";

TEST(Ghdl, RunsVhdlAsItIs) {
  const Folder folder;
  const auto clone = simulated(folder, "my top.vhd", with_arrays, R"(
parameters: {first: 5, NAME: odd}
ports: {sda_io: "PADS[1]"}
tie: {mode: $variant}
probes: {ram: "dut.ram[4 * $column +: 4]", pointer: dut.Count, mux: "dut.unset[1:0] | 2'b10"}
)");
  const auto chip = clone->instantiate({});
  EXPECT_THAT(std::span(chip->outputs().voltages, 4),
              ElementsAre(level(1), level(2), abi::pin_undefined, abi::pin_floating));
  EXPECT_EQ(chip->run({}, {.clocks = 9, .ticks = 6}), 9);
  chip->run({.sda = false}, {.clocks = 1});
  EXPECT_EQ(chip->outputs().voltages[0], 0) << "it sees the board's pull against its own pull-up";
  EXPECT_EQ(chip->outputs().pulls, 0);
  const State state = chip->probe();
  EXPECT_EQ(state.registers.pointer, 23);
  EXPECT_THAT(std::span(state.ram).first(4), ElementsAre(0, 0, 15, 0));
  EXPECT_EQ(state.registers.mux, 2);
  EXPECT_EQ(chip->undefined_in_probe().registers.mux, 1);
  EXPECT_THAT(chip->unreset_flip_flops(), HasSubstr("dut.unset"));
  for (const auto& [mode, pulls] :
       {std::pair{1, abi::pulls_sda}, {2, abi::forces_sda_high}, {3, abi::sda_undefined}}) {
    const auto driver = clone->variant(mode)->instantiate({});
    driver->run({.sda = false}, {.clocks = 1});
    EXPECT_EQ(driver->outputs().pulls, pulls);
  }
  EXPECT_THAT(
      [&] {
        clone->variant(4)->instantiate({})->run({}, {9, 9});
      },
      ThrowsMessage<CloneFault>(testing::ContainsRegex("^my top.vhd:20:[0-9]+: too many")));
}

constexpr std::string_view plain_vhdl = R"(library ieee; use ieee.std_logic_1164.all;
entity top is port (osc_i, scl_i, sda_i : in std_logic; sda_pull_o : out std_logic := '0';
  com_o : out std_logic_vector(3 downto 0) := "1X01"; seg_o : out std_logic_vector(18 downto 0);
  a : out std_logic_vector(7 downto 0) := x"C5"; b : out std_logic_vector(3 downto 0) := "1X0Z");
end;
architecture rtl of top is begin end;)";

// Icarus is the reference for the module's own evaluation of Verilog.
TEST(Ghdl, EvaluatesExpressionsAsIcarusDoes) {
  constexpr std::string_view twin = R"(
module top (input osc_i, scl_i, sda_i, output sda_pull_o, output [3:0] com_o, output [18:0] seg_o,
            output [7:0] a, output [3:0] b);
  assign {sda_pull_o, com_o, a, b} = {1'b0, 4'b1x01, 8'hC5, 4'b1x0z};
endmodule)";
  const std::array expressions{
      "dut.a + 8'd100",
      "(dut.a + 100) >> 4",
      "dut.a * 3 % 7 - 1",
      "dut.a / 0",
      "-dut.a",
      "~dut.b",
      "dut.b & 4'b0110 | 4'o10",
      "dut.b ^ 4'hF",
      "{&dut.a, |dut.b, ^dut.a, !dut.b, !dut.b[2]}",
      "{2{dut.b[3:2], dut.a[0]}}",
      "dut.b[2] ? 4'b1010 : 4'b1100",
      "dut.a[dut.b[3] +: 3]",
      "{dut.b == 4'b0100, dut.b == 4'b1100, dut.b === 4'b1x0z, dut.b != 0, dut.b !== 'x}",
      "{dut.a < 197, dut.a <= 197, dut.a > 3, dut.b >= 1}",
      "dut.a << 2",
      "dut.b + 1",
      "{dut.b[2] && 0, dut.b[2] || 1, dut.b[2] && dut.a, 1 || 0 && 0}",
      "4'(dut.a) + $bits(dut.a)",
      "dut.a[7] ? dut.a[6] ? 1 : 2 : 3"};
  std::string ram;
  for (size_t at = 0; at < expressions.size(); ++at) {
    ram += "$column == " + std::to_string(at) + " ? $unsigned(" + expressions[at] + ") : ";
  }
  std::vector<std::array<State, 2>> seen;
  for (const auto& [name, source] : {std::pair{"top.v", twin}, {"top.vhd", plain_vhdl}}) {
    const Folder folder;
    const auto chip =
        simulated(
            folder, name, source,
            "switches: [{com: com_o, twelfths: 'dut.a[0] ? 4 : 6'}, {seg: seg_o, twelfths: 0}]\n"
            "probes: {ram: \"" +
                ram + "1'b0\"}")
            ->instantiate({});
    EXPECT_THAT(std::span(chip->outputs().voltages, 4),
                ElementsAre(level(4), abi::pin_floating, abi::pin_undefined, level(4)));
    seen.push_back({chip->probe(), chip->undefined_in_probe()});
  }
  EXPECT_EQ(seen[0][0].ram[0], (0xC5 + 100) % 256);
  EXPECT_EQ(seen[1][0].ram, seen[0][0].ram);
  EXPECT_EQ(seen[1][1].ram, seen[0][1].ram);
}

TEST(Ghdl, NamesTheFileAndLineOfAMistake) {
  const Folder folder;
  const auto fails = [&](std::string_view source, const std::string& keys,
                         const std::string& words) {
    EXPECT_THAT([&] { simulated(folder, "top.vhd", source, "level: {floating: 6}\n" + keys); },
                ThrowsMessage<InputError>(HasSubstr(words)));
  };
  fails("entity top is end;\narchitecture a of top is begin\nx <= 1; end;", "", "\ntop.vhd:3:");
  fails("entity other is end;", "", "c.yaml:2:6: the sources have no entity top");
  fails(plain_vhdl, "parameters: {wide: 1}", "c.yaml:6:14: top has no generic wide");
  fails(plain_vhdl, "probes: {mux: dut.absent}",
        "c.yaml:6: the probe of mux is wrong: GHDL shows no signal");
  fails(plain_vhdl, "probes: {mux: 'dut.b[4]'}",
        "c.yaml:6: the probe of mux is wrong: dut.b has only");
  fails(plain_vhdl, "probes: {mux: '1 +'}", "c.yaml:6: the probe of mux is wrong");
}

// Its file has a space in its name, and its names are in mixed case.
TEST(Ghdl, TakesACloneFileThatWasWrittenForVerilator) {
  const Folder folder;
  folder.write("Odd One.VHD", odd_vhdl);
  const auto chip =
      load_clone(folder.write("c.yaml", odd_vhdl_clone_file), {.simulator = Simulator::Ghdl})
          ->instantiate({});
  chip->run({}, {.clocks = 1});
  EXPECT_EQ(chip->probe().registers.pointer, 0b1001);
  EXPECT_THAT(std::span(chip->outputs().voltages, 4),
              ElementsAre(level(15), level(2), level(13), level(12)))
      << "-7 rem 3, -7 mod 3, -7 / 2 and -7 >> 1";
  EXPECT_EQ(chip->outputs().segs[0] & 0xFFFF, 0x0123);
}

}  // namespace
}  // namespace bl55::test
