// Turns the two bus lines into clock edges, STARTs and STOPs, each high for one clock.
module bl55_i2c_events #(
    parameter int ClockHz = 12_000_000
) (
    input  logic clk_i,
    input  logic rst_ni,
    input  logic scl_i,
    input  logic sda_i,
    output logic sda_o,    // filtered; the bit on the wire when rise_o is high
    output logic rise_o,
    output logic fall_o,
    output logic start_o,
    output logic stop_o
);
  // bus.hold: a move of SDA is a START or STOP only if SCL stays high for over 300 ns after it.
  localparam int Hold = bl55_pkg::most_samples(ClockHz, 300);
  localparam int AgeBits = $clog2(Hold + 1);

  logic scl, scl_q;
  logic settled_q;  // SDA before the move that is being timed
  logic [AgeBits-1:0] age_q;
  logic condition;

  bl55_spike_filter #(.ClockHz(ClockHz)) u_scl (.clk_i, .line_i(scl_i), .line_o(scl));
  bl55_spike_filter #(.ClockHz(ClockHz)) u_sda (.clk_i, .line_i(sda_i), .line_o(sda_o));

  assign rise_o    = scl && !scl_q;
  assign fall_o    = !scl && scl_q;
  assign condition = scl && age_q == AgeBits'(Hold);
  assign start_o   = condition && settled_q;
  assign stop_o    = condition && !settled_q;

  always_ff @(posedge clk_i) begin
    scl_q <= scl;
    if (!rst_ni || !scl_q) begin
      settled_q <= sda_o;
      age_q     <= '0;
    end else if (condition) begin
      settled_q <= !settled_q;
      age_q     <= '0;
    end else if (age_q != '0 || sda_o != settled_q) begin
      age_q <= age_q + 1'b1;
    end
  end
endmodule
