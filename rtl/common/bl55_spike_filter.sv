// Synchronises one bus line and removes pulses of up to 100 ns (bus.spike).
// It has no reset: it follows the line during reset, so that a busy bus is not taken for a START.
module bl55_spike_filter #(
    parameter int ClockHz = 12_000_000
) (
    input  logic clk_i,
    input  logic line_i,
    output logic line_o
);
  localparam int Window = bl55_pkg::most_samples(ClockHz, 100) + 1;

  // Bit 0 may be metastable, so it is not part of the window.
  logic [Window:0] samples_q;

  always_ff @(posedge clk_i) begin
    samples_q <= {samples_q[Window-1:0], line_i};
    line_o    <= &samples_q[Window:1] || (line_o && |samples_q[Window:1]);
  end
endmodule
