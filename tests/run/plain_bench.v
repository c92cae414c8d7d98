// A bench for examples/asic that knows nothing of bl55, as a user's would be. The seeded core has
// one more port, BUG. +dc lifts SEG2 by 4% of the drive voltage.
`timescale 1ns / 1ps
module tb;
  reg porb, osc = 0, scl = 1, pull = 0;
  reg [31:0] bug = 0;
  real lift = 0;
  wire osc_en, oe, out, bias2;
  wire [3:0] c0, c1, c2, c3;
  wire [34:0] s0, s1, s2, s3;
  wire sda = !pull && !(oe && !out);

  bl55070_core dut (
      .BUG(bug), .PORB(porb), .OSC_CK(osc), .OSC_EN(osc_en), .OSC_SLOW(), .SCL_IN(scl), .SDA_IN(sda),
      .SDA_OUT(out), .SDA_OE(oe), .BIAS2(bias2), .COM_V0(c0), .COM_V1(c1), .COM_V2(c2), .COM_V3(c3),
      .SEG_V0(s0), .SEG_V1(s1), .SEG_V2(s2), .SEG_V3(s3));

  always #2600 osc = !osc;

  // A pin with no switch on keeps its charge.
  function real tap(input [3:0] on, input real held);
    tap = on[0] ? 0 : on[1] ? (bias2 ? 1.65 : 1.1) : on[2] ? (bias2 ? 1.65 : 2.2) : on[3] ? 3.3 : held;
  endfunction
  real com0, com1, com2, com3, seg1, seg2;
  always @(c0, c1, c2, c3, s0, s1, s2, s3, bias2) begin
    com0 = tap({c3[0], c2[0], c1[0], c0[0]}, com0);
    com1 = tap({c3[1], c2[1], c1[1], c0[1]}, com1);
    com2 = tap({c3[2], c2[2], c1[2], c0[2]}, com2);
    com3 = tap({c3[3], c2[3], c1[3], c0[3]}, com3);
    seg1 = tap({s3[1], s2[1], s1[1], s0[1]}, seg1);
    seg2 = tap({s3[2], s2[2], s1[2], s0[2]}, seg2 - lift) + lift;
  end

  task send(input [39:0] bytes, input integer count);
    integer at;
    begin
      pull = 1;
      for (at = 0; at < 9 * count; at = at + 1) begin
        #20000 scl = 0;
        #10000 pull = at % 9 != 8 && !bytes[8*(count-at/9)-1-at%9];
        #10000 scl = 1;
      end
      #20000 scl = 0;
      #10000 pull = 1;
      #10000 scl = 1;
      #20000 pull = 0;
      #50000;
    end
  endtask

  initial begin
    if (!$value$plusargs("bug=%d", bug)) bug = 0;
    if ($test$plusargs("dc")) lift = 0.132;
    $dumpfile("run.vcd");
    $dumpvars(1, tb, dut);
    #10 porb = 0;
    #20000 porb = 1;
    #1200000 send(40'h70_C7_E0_02_FF, 5);  // 1:3 at 1/2 bias, and all of column 2
    send(40'h70_CF_00_A9, 4);  // on, and a byte that skips row 2 of that column
    #150000000 $finish;
  end
endmodule
