// Our BL55076 with one fault, picked at run time. tests/run/faulty_pins.hpp names them.
module faulty_bl55076 (
    input  logic         clk_i,
    input  logic         rst_ni,
    input  logic         tick_i,
    input  logic         scl_i,
    input  logic         sda_i,
    output logic         sda_pull_o,
    input  logic         sync_ni,
    output logic         sync_pull_o,
    output logic [ 15:0] com_o,
    output logic [159:0] seg_o,
    input  logic [ 31:0] fault_i
);
  typedef enum logic [31:0] {
    Sound,
    NoAck,
    SdaGlitch,
    WrongLevel,
    SegGlitch,
    GlitchAtBoundary,
    TickEarly,
    NoSync,
    WrongRam,
    WrongRegister,
    SlowTicks,
    SlowStart,
    TooSlowStart
  } fault_e;

  fault_e fault;
  assign fault = fault_e'(fault_i);

  logic sda_pull, sync_pull, tick, extra_tick_q;
  logic [15:0] com_q;
  logic [159:0] seg;
  logic [15:0] ticks_q;
  logic [7:0] delayed_ticks_q;
  logic [13:0] starting_q;

  always_ff @(posedge clk_i) begin
    com_q <= com_o;
    ticks_q <= rst_ni ? ticks_q + 16'(tick_i) : '0;
    delayed_ticks_q <= rst_ni ? {delayed_ticks_q[6:0], tick_i} : '0;
    extra_tick_q <= !rst_ni || (extra_tick_q && ticks_q == '0);
    // The rules allow 1 ms, which is 12,000 clocks.
    if (!rst_ni) starting_q <= fault == SlowStart ? 14'd11900 : fault == TooSlowStart ? 14'd14000 : '0;
    else if (starting_q != '0) starting_q <= starting_q - 14'd1;
  end

  // A tick from nowhere, just after the first, puts every later half-slot one tick early.
  assign tick = fault == SlowTicks ? delayed_ticks_q[7] :
      tick_i || (fault == TickEarly && extra_tick_q && ticks_q != '0);

  bl55076 u_chip (
      .clk_i,
      .rst_ni      (rst_ni && starting_q == '0),
      .tick_i      (tick),
      .scl_i,
      .sda_i,
      .sda_pull_o  (sda_pull),
      .sa0_i       (1'b0),
      .subaddress_i(3'd0),
      .sync_ni,
      .sync_pull_o (sync_pull),
      .com_o,
      .seg_o       (seg)
  );

  // One clock, well inside a half-slot of the seventh frame.
  logic moment;
  assign moment = tick_i && ticks_q == 16'd18100;

  assign sda_pull_o = fault == SdaGlitch && moment || fault != NoAck && sda_pull;
  assign sync_pull_o = fault != NoSync && sync_pull;
  always_comb begin
    seg_o = seg;
    if (fault == WrongLevel && seg[159:156] == 4'd4) seg_o[159:156] = 4'd3;
    if (fault == SegGlitch && moment) seg_o[31:28] = 4'd6;
    if (fault == GlitchAtBoundary && com_o != com_q && ticks_q > 16'd18100) seg_o[31:28] = 4'd6;
  end
endmodule
