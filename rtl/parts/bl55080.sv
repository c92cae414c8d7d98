// BL55080: 35 x 8 segments, with read-back and contrast. See docs/rtl.md.
module bl55080 #(
    parameter int ClockHz = 12_000_000
) (
    input  logic         clk_i,
    input  logic         rst_ni,
    input  logic         tick_i,
    input  logic         scl_i,
    input  logic         sda_i,
    output logic         sda_pull_o,
    output logic [ 31:0] com_o,
    // No SEG level is odd, so bit 0 of each pin is constant.
    // verilator coverage_off
    output logic [139:0] seg_o
    // verilator coverage_on
);
  bl55_pkg::scheme_e scheme;
  logic [34:0] lit;
  logic [7:0] selected;
  logic moved, polarity_b;
  logic [4:0] unused_evr;  // bu.evr: it does not show in the levels

  bl55_bu_core #(
      .Part   (bl55_pkg::BL55080),
      .ClockHz(ClockHz)
  ) u_core (
      .clk_i,
      .rst_ni,
      .tick_i,
      .ext_tick_i  (1'b0),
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
      .Segs(35),
      .Coms(8)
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
