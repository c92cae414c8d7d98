// Drives each COM and SEG pin high for as many of twelve clocks as its level. For bu.evr, `evr`
// rounds with every pin low are spread among each 30 driven ones.
module bl55_pwm #(
    parameter int Segs = 40,
    parameter int Coms = 4
) (
    input  logic                         clk_i,
    input  logic                         rst_ni,
    input  logic              [Segs-1:0] lit_i,
    input  logic              [Coms-1:0] selected_i,
    input  bl55_pkg::scheme_e            scheme_i,
    input  logic                         polarity_b_i,
    input  logic              [     4:0] evr_i,
    output logic              [Coms-1:0] com_o,
    output logic              [Segs-1:0] seg_o
);
  logic [3:0] step_q;
  // 30 times the low rounds owed, less 30. It is negative while less than a whole one is owed.
  logic [5:0] owed_q;
  logic driven;
  assign driven = owed_q[5] || evr_i == '0;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      step_q <= '0;
      owed_q <= -6'd30;
    end else if (step_q == 4'd11) begin
      step_q <= '0;
      owed_q <= owed_q + (driven ? {1'b0, evr_i} : -6'd30);
    end else begin
      step_q <= step_q + 4'd1;
    end
  end

  // Only four levels exist at a time, so four comparisons serve all pins.
  logic [3:0] high;
  for (genvar role = 0; role < 4; role++) begin : g_role
    assign high[role] = driven && step_q < bl55_pkg::level(scheme_i, polarity_b_i, 2'(role));
  end

  always_ff @(posedge clk_i) begin
    com_o <= selected_i & {Coms{high[bl55_pkg::ComSelected]}} |
        ~selected_i & {Coms{high[bl55_pkg::ComOther]}};
    seg_o <= lit_i & {Segs{high[bl55_pkg::SegOn]}} | ~lit_i & {Segs{high[bl55_pkg::SegOff]}};
  end
endmodule
