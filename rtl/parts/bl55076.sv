// BL55076: 40 x 4 segments, cascadable. See docs/rtl.md.
module bl55076 #(
    parameter int ClockHz = 12_000_000
) (
    input  logic         clk_i,
    input  logic         rst_ni,
    input  logic         tick_i,
    input  logic         scl_i,
    input  logic         sda_i,
    output logic         sda_pull_o,
    input  logic         sa0_i,
    input  logic [  2:0] subaddress_i,
    input  logic         sync_ni,
    output logic         sync_pull_o,
    // No level of this part is odd, so bit 0 of each pin is constant.
    // verilator coverage_off
    output logic [ 15:0] com_o,
    output logic [159:0] seg_o
    // verilator coverage_on
);
  bl55_pkg::scheme_e scheme;
  logic [39:0] lit;
  logic [3:0] selected;
  logic moved, polarity_b;
  logic unused_slow;  // the oscillator is outside

  bl55_pcf_core #(
      .Part   (bl55_pkg::BL55076),
      .ClockHz(ClockHz)
  ) u_core (
      .clk_i,
      .rst_ni,
      .tick_i,
      .scl_i,
      .sda_i,
      .sda_pull_o,
      .sa0_i,
      .subaddress_i,
      .sync_ni,
      .sync_pull_o,
      .slow_o      (unused_slow),
      .moved_o     (moved),
      .lit_o       (lit),
      .selected_o  (selected),
      .scheme_o    (scheme),
      .polarity_b_o(polarity_b)
  );

  bl55_pins #(
      .Segs(40),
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
