// A master that keeps time but sends whatever the solver picks. It narrows the search for a cover
// or a counterexample, which lies hundreds of clocks deep. No proof uses it.
module bl55_formal_guide (
    input  logic clk_i,
    input  logic bit_i,
    output logic scl_o,
    output logic sda_o,
    output logic tick_o
);
  // Four clocks a digit: reset, START, a bit, STOP, START, a bit, repeated START. Then bits.
  localparam int Opening = 27;
  localparam logic [31:0] Scl = 32'b1111_111_111_0_111_111_111_0_111_111_00000;
  localparam logic [31:0] Sda = 32'b1111_111_000_0_000_111_000_1_111_000_00000;

  logic [7:0] time_q = '0;
  logic opened_q = 1'b0, ticking_q = 1'b0;
  logic bit_q = 1'b0;

  always_ff @(posedge clk_i) begin
    time_q <= time_q + 8'd1;
    if (time_q == 8'(4 * Opening - 1)) opened_q <= 1'b1;
    if (&time_q) ticking_q <= 1'b1;  // the first command is in by now
    if (time_q[2:0] == 3'd4) bit_q <= bit_i;
  end

  assign scl_o  = opened_q ? !time_q[2] : Scl[~time_q[6:2]];
  assign sda_o  = opened_q ? bit_q : Sda[~time_q[6:2]];
  assign tick_o = ticking_q;
endmodule
