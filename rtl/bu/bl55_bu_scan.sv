// The BU line's frame timing.
module bl55_bu_scan #(
    parameter  int Part     = bl55_pkg::BL55072A,
    localparam int Coms     = bl55_pkg::com_pins(Part),
    localparam int SlotBits = $clog2(Coms)
) (
    input  logic                              clk_i,
    input  logic                              reset_i,
    input  logic                              tick_i,
    input  logic                              ext_tick_i,
    input  bl55_pkg::bu_mode_t                mode_i,
    output logic               [         4:0] evr_o,
    output logic                              step_o,
    output logic                              new_slot_o,
    output logic               [SlotBits-1:0] slot_o,
    output logic                              all_off_o,
    output logic                              all_on_o,
    output bl55_pkg::scheme_e                 scheme_o,
    output logic                              polarity_b_o
);
  localparam bit Is55080 = Part == bl55_pkg::BL55080;
  localparam int TickBits = Is55080 ? 5 : 7;

  // drive.latch: the frame's copy of the registers, with all_off_o, all_on_o, scheme_o and evr_o.
  logic [TickBits-1:0] last_tick_q;
  logic display_q, frame_inversion_q;

  logic running_q, odd_frame_q;
  logic [SlotBits:0] half_slot_q;
  logic [TickBits-1:0] tick_q;
  logic tick, half_slot_over, frame_due, frame, stop, dark;

  // bu.frame: the length of a half-slot in ticks, less one.
  logic [TickBits-1:0] last_tick;
  always_comb begin
    case (mode_i.frame_rate)
      2'd0: last_tick = TickBits'(Is55080 ? 19 : mode_i.external_clock ? 63 : 39);
      2'd1: last_tick = TickBits'(Is55080 ? 22 : mode_i.external_clock ? 71 : 44);
      2'd2: last_tick = TickBits'(Is55080 ? 24 : mode_i.external_clock ? 80 : 49);
      default: last_tick = TickBits'(Is55080 ? 31 : mode_i.external_clock ? 95 : 59);
    endcase
  end

  assign tick           = mode_i.external_clock ? ext_tick_i : tick_i;  // bu.clock
  assign half_slot_over = tick_q == last_tick_q;
  // bu.start-stop
  assign frame_due      = running_q ? half_slot_over && &half_slot_q : mode_i.display;
  assign frame          = tick && frame_due;
  assign stop           = reset_i || (frame && !mode_i.display && !display_q);

  if (Is55080) begin : g_steady
    assign dark = 1'b0;
  end else begin : g_blink
    bl55_bu_blink u_blink (
        .clk_i,
        .clear_i     (stop),
        .frame_i     (frame),
        .frame_rate_i(mode_i.frame_rate),
        .blink_i     (mode_i.blink),
        .dark_o      (dark)
    );
  end

  always_ff @(posedge clk_i) begin
    step_o <= 1'b0;
    if (stop) begin
      step_o      <= 1'b1;
      running_q   <= 1'b0;
      odd_frame_q <= 1'b1;
      half_slot_q <= '0;
      tick_q      <= '0;
      scheme_o    <= bl55_pkg::AllLow;
    end else if (frame) begin
      step_o      <= 1'b1;
      running_q   <= 1'b1;
      odd_frame_q <= !odd_frame_q;
      half_slot_q <= '0;
      tick_q      <= '0;
      if (Is55080) scheme_o <= bl55_pkg::QuarterBias;
      else scheme_o <= mode_i.half_bias ? bl55_pkg::BuHalfBias : bl55_pkg::ThirdBias;
    end else if (tick && running_q) begin
      if (half_slot_over) begin
        step_o      <= 1'b1;
        half_slot_q <= half_slot_q + 1'b1;
        tick_q      <= '0;
      end else begin
        tick_q <= tick_q + 1'b1;
      end
    end

    // Copied in reset too, only so that they are defined.
    if (reset_i || frame) begin
      last_tick_q       <= last_tick;
      display_q         <= mode_i.display;
      frame_inversion_q <= mode_i.frame_inversion;
      all_off_o         <= !mode_i.display || mode_i.all_off || dark;  // bu.priority
      all_on_o          <= mode_i.all_on;
      evr_o             <= mode_i.evr;
    end
  end

  assign new_slot_o   = !half_slot_q[0];
  assign slot_o       = half_slot_q[SlotBits:1];
  assign polarity_b_o = frame_inversion_q ? odd_frame_q : half_slot_q[0];  // drive.inversion

  // `power` changes only the supply current, and BL55080 does not blink.
  logic unused_mode;
  assign unused_mode = ^{mode_i.power, mode_i.blink};
endmodule
