// Holds what the glass is to receive for one half-slot, so that it all changes in one clock.
module bl55_drive #(
    parameter int Segs = 40,
    parameter int Coms = 4
) (
    input  logic                         clk_i,
    input  logic                         step_i,        // take the inputs below
    input  logic                         new_slot_i,    // take the row too (drive.latch)
    input  logic              [Segs-1:0] row_i,
    input  logic                         all_off_i,
    input  logic                         all_on_i,
    input  logic              [Coms-1:0] selected_i,
    input  bl55_pkg::scheme_e            scheme_i,
    input  logic                         polarity_b_i,
    output logic                         moved_o,       // the outputs below have just been set
    output logic              [Segs-1:0] lit_o,
    output logic              [Coms-1:0] selected_o,
    output bl55_pkg::scheme_e            scheme_o,
    output logic                         polarity_b_o
);
  // No reset: a scan in reset holds step_i and new_slot_i high.
  always_ff @(posedge clk_i) begin
    moved_o <= step_i;
    if (step_i) begin
      selected_o   <= selected_i;
      scheme_o     <= scheme_i;
      polarity_b_o <= polarity_b_i;
      if (new_slot_i) lit_o <= all_off_i ? '0 : all_on_i ? '1 : row_i;
    end
  end
endmodule
