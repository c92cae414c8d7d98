#pragma once

#include <string_view>

// Each build takes seconds, so one design holds many oddities. None is a working LCD driver.
namespace bl55::test {

// BUG picks a fault, which waits for the third tick.
inline constexpr std::string_view odd_verilog = R"(`timescale 1ns/1ps
`include "odd values.vh"
module odd #(parameter STEP = 1, parameter MODE = "slow") (
    input CLK, RESET, TICK, TEST, input [31:0] BUG, input [2:0] ADDR,
    inout SDA, SCL, SYNC, output [7:0] COM, output [47:0] SEG, output spare);
  reg [7:0] count, unreset, started;
  reg [3:0] mem [0:23]; integer log;
  reg due, heard, async_seen;
  wire ring = BUG == 4 && count == 3 ? ~ring : 1'b0;
  initial begin started <= `BASE + `EXTRA; async_seen = 0; $readmemh("table.hex", mem); end
  initial if (MODE != "fast" || BUG == 6) $fatal(1, "wrong mode");
  always @(posedge RESET) async_seen <= 1;
  always @(posedge CLK)
    if (RESET) begin
      if (unreset != 0) $stop;
      count <= 0;
    end else if (TICK) begin
      count <= #1 count + STEP;
      $display("noise"); log = $fopen("odd.log", "w"); $fdisplay(log, "noise");
      $fdisplay(32'h80000002, "noise");
    end
  always @(posedge CLK) begin
    heard <= SDA;
    due = count == 3 && !RESET;
    if (due && BUG == 1) $finish;
    if (due && BUG == 2) $fatal(1, "count is %0d", count);
    if (due && BUG == 3) $stop;
    while (due && BUG == 5) unreset = unreset + 1;
  end
  assign #2 SDA = count == 6 ? 1'b0 : count == 9 ? 1'b1 : 1'bz;
  assign SCL = count == 12 ? 1'b0 : 1'bz;
  assign SYNC = count == 15 ? 1'b0 : 1'bz;
  assign COM = {TEST, ring, 4'b1110, count[1:0]};
  assign SEG = {2'd3, 43'd0, ADDR};
endmodule
)";

inline constexpr std::string_view odd_clone_file = R"(chip: bl55066
top: odd
sources: [my rtl/odd one.sv, old.v]
include_dirs: [first, my includes]
defines: {EXTRA: 2}
parameters: {STEP: 3, MODE: fast}
ports: {clk_i: CLK, rst_ni: "!RESET", tick_i: tick, subaddress_i: ADDR, sda_io: SDA, scl_io: SCL,
        sync_io: SYNC, com_o: COM, seg_o: SEG}
tie: {TEST: 0x1, BUG: $variant}
level: {bits: 2, twelfths: "$com ? $code << 2 : $code * 3"}
probes:
  ram: dut.mem[$column]
  pointer: dut.started
  subaddress: dut.unreset
  display: ~dut.heard
  mux: dut.count * 100
  blink: dut.async_seen
waive: {bus.spike: no filter}
)";

// What GHDL 2.0 writes wrongly as Verilog. Each tick moves N on, from -7.
inline constexpr std::string_view odd_vhdl = R"(-- 液晶
library ieee; use ieee.std_logic_1164.all;
entity Pad is port (Clk, Pull : in std_logic; Seen : out std_logic; Pin : inout std_logic); end;
architecture rtl of Pad is begin
  process (Clk) begin if rising_edge(Clk) then Pin <= '0' when Pull else 'Z'; end if; end process;
  Seen <= to_x01(Pin);
end;
library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity Odd is
  generic (First : integer := 0);
  port (Clk_I, Rst_Ni, Tick_I, Scl_I, Input : in std_logic; Sda_Io : inout std_logic;
        Com_O : out signed(15 downto 0); Seg_O : out std_logic_vector(75 downto 0));
end;
architecture rtl of Odd is
  type nibbles is array (0 to 1) of std_logic_vector(3 downto 0);
  signal Mem : nibbles;
  signal N : signed(3 downto 0) := to_signed(First, 4);
  signal Chosen, Least, Size : signed(3 downto 0);
  signal Reg, Pull : std_logic;
begin
  process (Clk_I) begin
    if rising_edge(Clk_I) then
      if Tick_I = '1' then
        N <= N + 1;
        Mem(to_integer(unsigned(N(0 downto 0)))) <= std_logic_vector(N);
      end if;
      assert N /= 2 report "N is two" severity failure; assert N /= -6 severity note;
    end if;
  end process;
  with N(1 downto 0) select Chosen <= "0001" when "00", "0010" when "01", N when others;
  Least <= minimum(N, to_signed(1, 4));
  Size <= abs N;
  Pull <= Input when N = -5 and Tick_I = '1' else '0';
  u_pad : entity work.Pad port map (Clk_I, Pull, Reg, Sda_Io);
  Com_O <= shift_right(N, 1) & (N / to_signed(2, 4)) & (N mod to_signed(3, 4))
           & (N rem to_signed(3, 4));
  Seg_O <= x"123456789ABCDEF0123" when N = -7 else
           x"00000000000000" & std_logic_vector(Least & Size & Chosen) & Mem(0) & Mem(1)
           when Reg = '1' else (others => '0');
end;
)";

inline constexpr std::string_view odd_vhdl_clone_file = R"(chip: BL55028
top: ODD
sources: [Odd One.VHD]
parameters: {first: -7}
tie: {INPUT: 1}
probes: {pointer: dut.N}
)";

// Has every port that a BL55028 needs, and does nothing.
inline constexpr std::string_view plain_verilog = R"(module plain #(parameter W = 76) (
    input clk_i, rst_ni, scl_i, sda_i, output sda_pull_o, output [15:0] com_o,
    output [W-1:0] seg_o
`ifdef MORE
    , input test
`endif
);
  reg [3:0] mem [0:17];
endmodule
)";

}  // namespace bl55::test
