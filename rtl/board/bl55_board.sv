// Any part as an FPGA's top level. docs/fpga.md says how to wire it. A pin that the part lacks is
// ignored and never driven.
module bl55_board #(
    parameter  int Part    = bl55_pkg::BL55076,
    parameter  int ClockHz = 48_000_000,
    localparam int Segs    = bl55_pkg::seg_pins(Part),
    localparam int Coms    = bl55_pkg::com_pins(Part)
) (
    input  logic            clk_i,
    input  logic            scl_i,
    inout  wire             sda_io,
    input  logic            sa0_i,
    input  logic [     2:0] subaddress_i,
    input  logic            osc_i,         // PCF line: 1 makes clock_io an input
    inout  wire             clock_io,
    inout  wire             sync_io,
    output logic [Coms-1:0] com_o,
    output logic [Segs-1:0] seg_o
);
  localparam bit IsBu = Part == bl55_pkg::BL55072A || Part == bl55_pkg::BL55080;
  localparam bit Cascades =
      Part == bl55_pkg::BL55066 || Part == bl55_pkg::BL55076 || Part == bl55_pkg::BL55077;
  localparam int OscillatorHz =
      IsBu ? 25_600 : Part == bl55_pkg::BL55066 || Part == bl55_pkg::BL55076 ? 200_000 : 180_000;

  if (!IsBu && !Cascades && Part != bl55_pkg::BL55028 && Part != bl55_pkg::BL55070) begin : g_refusal
    $error("Part must be the digits of a part's name, such as 55076");
  end

  // Power-on reset: configuration clears this counter.
  logic [5:0] age_q = '0;
  logic rst_n;
  assign rst_n = age_q[5];
  always_ff @(posedge clk_i) if (!rst_n) age_q <= age_q + 6'd1;

  logic slow, oscillator;

  bl55_oscillator #(
      .ClockHz(ClockHz),
      .FastHz (OscillatorHz),
      .SlowHz (IsBu ? OscillatorHz : 31_000)
  ) u_oscillator (
      .clk_i,
      .rst_ni(rst_n),
      .slow_i(slow),
      .wave_o(oscillator)
  );

  // A tick is a rising edge. The chip that drives the clock pin takes its own ticks from it too.
  logic pin, pin_q, pin_tick_q, oscillator_q, oscillator_tick_q;
  bl55_spike_filter #(.ClockHz(ClockHz)) u_clock_pin (.clk_i, .line_i(clock_io), .line_o(pin));

  always_ff @(posedge clk_i) begin
    pin_q             <= pin;
    pin_tick_q        <= pin && !pin_q;
    oscillator_q      <= oscillator;
    oscillator_tick_q <= oscillator && !oscillator_q;
  end

  bl55_pkg::scheme_e scheme;
  logic [Segs-1:0] lit;
  logic [Coms-1:0] selected;
  logic [4:0] evr;
  logic sda_pull, sync_pull, polarity_b, unused_moved;

  if (IsBu) begin : g_bu
    bl55_bu_core #(
        .Part   (Part),
        .ClockHz(ClockHz)
    ) u_core (
        .clk_i,
        .rst_ni      (rst_n),
        .tick_i      (oscillator_tick_q),
        .ext_tick_i  (pin_tick_q),
        .scl_i,
        .sda_i       (sda_io),
        .sda_pull_o  (sda_pull),
        .evr_o       (evr),
        .moved_o     (unused_moved),
        .lit_o       (lit),
        .selected_o  (selected),
        .scheme_o    (scheme),
        .polarity_b_o(polarity_b)
    );

    logic unused_straps;
    assign unused_straps = ^{sa0_i, subaddress_i};
    assign slow          = 1'b0;
    assign sync_pull     = 1'b0;
  end else begin : g_pcf
    // SYNC is read as the clock pin falls, midway between the ticks at which any chip moves it.
    logic [1:0] sync_samples_q;
    logic sync_n_q;
    always_ff @(posedge clk_i) begin
      sync_samples_q <= {sync_samples_q[0], sync_io};
      if (!rst_n) sync_n_q <= 1'b1;
      else if (pin_q && !pin) sync_n_q <= sync_samples_q[1];
    end

    bl55_pcf_core #(
        .Part   (Part),
        .ClockHz(ClockHz)
    ) u_core (
        .clk_i,
        .rst_ni      (rst_n),
        .tick_i      (Cascades ? pin_tick_q : oscillator_tick_q),
        .scl_i,
        .sda_i       (sda_io),
        .sda_pull_o  (sda_pull),
        .sa0_i       (Cascades && sa0_i),
        .subaddress_i(Cascades ? subaddress_i : 3'd0),
        .sync_ni     (!Cascades || sync_n_q),
        .sync_pull_o (sync_pull),
        .slow_o      (slow),
        .moved_o     (unused_moved),
        .lit_o       (lit),
        .selected_o  (selected),
        .scheme_o    (scheme),
        .polarity_b_o(polarity_b)
    );

    assign evr = '0;
  end

  assign sda_io = sda_pull ? 1'b0 : 1'bz;

  if (Cascades) begin : g_cascade
    assign sync_io  = sync_pull ? 1'b0 : 1'bz;
    assign clock_io = osc_i ? 1'bz : oscillator;
  end else begin : g_alone
    logic unused_cascade;
    assign unused_cascade = ^{osc_i, sync_io, sync_pull};
  end

  bl55_pwm #(
      .Segs(Segs),
      .Coms(Coms)
  ) u_pwm (
      .clk_i,
      .rst_ni      (rst_n),
      .lit_i       (lit),
      .selected_i  (selected),
      .scheme_i    (scheme),
      .polarity_b_i(polarity_b),
      .evr_i       (evr),
      .com_o,
      .seg_o
  );
endmodule
