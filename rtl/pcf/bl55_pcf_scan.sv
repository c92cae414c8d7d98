// The PCF line's frame timing, blink and SYNC. It follows every tick at once; only the step that
// it hands to bl55_drive waits for a data byte to be stored, so no row is shown half written.
module bl55_pcf_scan (
    input  logic                      clk_i,
    input  logic                      rst_ni,
    input  logic                      tick_i,
    input  logic                      sync_ni,
    output logic                      sync_pull_o,
    input  bl55_pkg::pcf_mode_t       mode_i,
    input  logic                      asleep_i,
    input  logic                      ram_busy_i,
    output logic                      slow_o,        // this frame is in power-saving mode
    output logic                      step_o,
    output logic                      new_slot_o,
    output logic                [1:0] row_o,
    output logic                      blank_o,
    output logic                [3:0] selected_o,
    output bl55_pkg::scheme_e         scheme_o,
    output logic                      polarity_b_o
);
  bl55_pkg::pcf_mode_t mode_q;  // drive.latch
  logic        running_q;
  logic [ 6:0] frame_q;
  logic [ 1:0] slot_q;
  logic        second_half_q;
  logic [10:0] ticks_q;  // of this half-slot, with the one that started it
  logic        step_due_q;
  logic [ 1:0] last_slot;

  assign last_slot = mode_q.last_slot;

  // pcf.frame: 2880 or 480 ticks over twice the number of slots, always a multiple of four.
  logic [8:0] half_slot_fours;
  always_comb begin
    case (last_slot)
      2'd0: half_slot_fours = mode_q.low_power ? 9'(240 / 4) : 9'(1440 / 4);
      2'd1: half_slot_fours = mode_q.low_power ? 9'(120 / 4) : 9'(720 / 4);
      2'd2: half_slot_fours = mode_q.low_power ? 9'(80 / 4) : 9'(480 / 4);
      default: half_slot_fours = mode_q.low_power ? 9'(60 / 4) : 9'(360 / 4);
    endcase
  end

  always_ff @(posedge clk_i) begin
    if (!ram_busy_i) step_due_q <= 1'b0;

    if (!rst_ni) begin
      mode_q        <= '0;
      running_q     <= 1'b0;
      frame_q       <= '1;
      slot_q        <= '0;
      second_half_q <= 1'b0;
      ticks_q       <= '0;
      step_due_q    <= 1'b1;
      sync_pull_o   <= 1'b0;
    end else if (asleep_i) begin  // pcf.off
      mode_q.display <= 1'b0;
      running_q      <= 1'b0;
      frame_q        <= '1;
      sync_pull_o    <= 1'b0;
      if (running_q) step_due_q <= 1'b1;
    end else if (tick_i) begin
      sync_pull_o <= 1'b0;
      if (running_q && !sync_ni && !sync_pull_o) begin  // pcf.sync-detail
        mode_q        <= mode_i;
        slot_q        <= mode_i.last_slot;
        second_half_q <= 1'b0;
        ticks_q       <= 11'd2;
        step_due_q    <= 1'b1;
      end else if (running_q && ticks_q != {half_slot_fours, 2'b00}) begin
        ticks_q <= ticks_q + 11'd1;
      end else begin
        ticks_q       <= 11'd1;
        step_due_q    <= 1'b1;
        second_half_q <= running_q && !second_half_q;
        if (!running_q || (second_half_q && slot_q == last_slot)) begin
          mode_q      <= mode_i;
          running_q   <= 1'b1;
          frame_q     <= frame_q + 7'd1;
          slot_q      <= '0;
          sync_pull_o <= mode_i.last_slot == '0;
        end else if (second_half_q) begin
          slot_q      <= slot_q + 2'd1;
          sync_pull_o <= slot_q + 2'd1 == last_slot;
        end
      end
    end
  end

  // pcf.blink, pcf.blink-phase
  logic late, banked, swapping;
  always_comb begin
    case (mode_q.blink)
      2'd1: late = frame_q[4];
      2'd2: late = frame_q[5];
      2'd3: late = frame_q[6];
      default: late = 1'b0;
    endcase
  end
  assign banked   = !last_slot[1];
  assign swapping = banked && mode_q.alternate;
  assign blank_o  = late && !swapping;
  assign row_o    = {banked ? mode_q.output_bank ^ late : slot_q[1], slot_q[0]};

  // pcf.spare-com
  always_comb begin
    case (last_slot)
      2'd0: selected_o = 4'b1111;
      2'd1: selected_o = slot_q[0] ? 4'b1010 : 4'b0101;
      2'd2: selected_o = slot_q[0] ? 4'b1010 : slot_q[1] ? 4'b0100 : 4'b0001;
      default: selected_o = 4'b0001 << slot_q;
    endcase
  end

  always_comb begin
    if (!mode_q.display) scheme_o = bl55_pkg::AllHigh;
    else if (mode_q.half_bias || last_slot == '0) scheme_o = bl55_pkg::PcfHalfBias;
    else scheme_o = bl55_pkg::ThirdBias;
  end

  assign slow_o       = mode_q.low_power;
  assign step_o       = step_due_q && !ram_busy_i;
  assign new_slot_o   = !second_half_q;
  assign polarity_b_o = second_half_q;
endmodule
