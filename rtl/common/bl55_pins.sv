// Gives each COM and SEG pin its level in twelfths. The levels are registered, so that a simulator
// has nothing to do here between half-slots.
module bl55_pins #(
    parameter int Segs = 40,
    parameter int Coms = 4
) (
    input  logic                           clk_i,
    input  logic                           moved_i,
    input  logic              [  Segs-1:0] lit_i,
    input  logic              [  Coms-1:0] selected_i,
    input  bl55_pkg::scheme_e              scheme_i,
    input  logic                           polarity_b_i,
    // Only COM pins at 1/4 bias have odd levels, so bit 0 of every other pin is constant.
    // verilator coverage_off
    output logic              [4*Coms-1:0] com_o,
    output logic              [4*Segs-1:0] seg_o
    // verilator coverage_on
);
  function automatic logic [4*Coms-1:0] com_levels(input logic [3:0] high, input logic [3:0] low);
    for (int i = 0; i < Coms; i++) com_levels[4*i+:4] = selected_i[i] ? high : low;
  endfunction

  function automatic logic [4*Segs-1:0] seg_levels(input logic [3:0] on, input logic [3:0] off);
    for (int i = 0; i < Segs; i++) seg_levels[4*i+:4] = lit_i[i] ? on : off;
  endfunction

  always_ff @(posedge clk_i) begin
    if (moved_i) begin
      com_o <= com_levels(bl55_pkg::level(scheme_i, polarity_b_i, bl55_pkg::ComSelected),
                          bl55_pkg::level(scheme_i, polarity_b_i, bl55_pkg::ComOther));
      seg_o <= seg_levels(bl55_pkg::level(scheme_i, polarity_b_i, bl55_pkg::SegOn),
                          bl55_pkg::level(scheme_i, polarity_b_i, bl55_pkg::SegOff));
    end
  end
endmodule
