// The chip's oscillator: a square wave divided from the system clock.
module bl55_oscillator #(
    parameter int ClockHz = 48_000_000,
    parameter int FastHz  = 200_000,
    parameter int SlowHz  = 31_000
) (
    input  logic clk_i,
    input  logic rst_ni,
    input  logic slow_i,
    output logic wave_o
);
  // Clocks in half a period, rounded to the nearest.
  localparam int FastClocks = (ClockHz + FastHz) / (2 * FastHz);
  localparam int SlowClocks = (ClockHz + SlowHz) / (2 * SlowHz);
  localparam int Bits = $clog2(SlowClocks);

  logic [Bits-1:0] left_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      left_q <= '0;
      wave_o <= 1'b0;
    end else if (left_q == '0) begin
      left_q <= slow_i ? Bits'(SlowClocks - 1) : Bits'(FastClocks - 1);
      wave_o <= !wave_o;
    end else begin
      left_q <= left_q - 1'b1;
    end
  end
endmodule
