// BL55072A: 36 x 4 segments, with read-back, blink and a clock pin. See docs/rtl.md.
module bl55072a #(
    parameter int ClockHz = 12_000_000
) (
    input  logic         clk_i,
    input  logic         rst_ni,
    input  logic         tick_i,
    input  logic         ext_tick_i,
    input  logic         scl_i,
    input  logic         sda_i,
    output logic         sda_pull_o,
    // No level of this part is odd, so bit 0 of each pin is constant.
    // verilator coverage_off
    output logic [ 15:0] com_o,
    output logic [143:0] seg_o
    // verilator coverage_on
);
  bl55_pkg::scheme_e scheme;
  logic [35:0] lit;
  logic [3:0] selected;
  logic moved, polarity_b;
  // This part has no EVR, so it is constant.
  // verilator coverage_off
  logic [4:0] unused_evr;
  // verilator coverage_on

  bl55_bu_core #(
      .Part   (bl55_pkg::BL55072A),
      .ClockHz(ClockHz)
  ) u_core (
      .clk_i,
      .rst_ni,
      .tick_i,
      .ext_tick_i,
      .scl_i,
      .sda_i,
      .sda_pull_o,
      .evr_o       (unused_evr),
      .moved_o     (moved),
      .lit_o       (lit),
      .selected_o  (selected),
      .scheme_o    (scheme),
      .polarity_b_o(polarity_b)
  );

  bl55_pins #(
      .Segs(36),
      .Coms(4)
  ) u_pins (
      .clk_i,
      .moved_i     (moved),
      .lit_i       (lit),
      .selected_i  (selected),
      .scheme_i    (scheme),
      .polarity_b_i(polarity_b),
      .com_o,
      .seg_o
  );
endmodule
