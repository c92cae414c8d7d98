// Scans the glass from the oscillator. `asleep`, `settings` and `ram` are asynchronous to it.
module bl55070_scan (
    input  wire         rstn,
    input  wire         osc,
    output wire         osc_en,
    output wire         osc_slow,
    input  wire         asleep,
    input  wire [  8:0] settings,
    input  wire [139:0] ram,
    output wire         bias2,
    output wire [ 38:0] v0, v1, v2, v3  // switch enables, {COM, SEG}
);
  // `halt` resets to 1, so it also keeps the scan still while the reset is released.
  // The bits of `settings` may cross a tick apart, so a value counts once it is seen twice.
  reg halt_meta, halt;
  reg [8:0] meta, synced, previous, stable;
  always @(posedge osc or negedge rstn)
    if (!rstn) begin
      {halt, halt_meta} <= 2'b11;
      {stable, previous, synced, meta} <= 36'd0;
    end else begin
      {halt, halt_meta} <= {halt_meta, asleep};
      {previous, synced, meta} <= {synced, meta, settings};
      if (synced == previous) stable <= synced;
    end

  reg [10:0] count;  // ticks left in this half-slot
  reg [ 1:0] slot;
  reg        polarity;
  reg [ 6:0] frame;
  reg [ 8:0] mode;  // the settings of this frame
  reg [34:0] lit;

  wire       display = mode[7];
  wire [1:0] mux = mode[5:4];
  assign osc_slow = mode[8];
  assign bias2 = mode[6] || mux == 2'd1;

  // The next half-slot.
  wire       new_frame = polarity && slot == mux - 2'd1;
  wire [1:0] slot_d = new_frame ? 2'd0 : slot + {1'b0, polarity};
  wire [6:0] frame_d = frame + {6'd0, new_frame};
  wire [8:0] mode_d = new_frame ? stable : mode;
  wire       slow_d = mode_d[8];
  wire [1:0] mux_d = mode_d[5:4];
  wire [3:0] blink_phases = {frame_d[6:4], 1'b0};
  wire       blinking = blink_phases[mode_d[2:1]];
  wire       banked = mux_d == 2'd1 || mux_d == 2'd2;
  wire       alternate = banked && mode_d[3];
  wire       bank = mode_d[0] ^ (blinking && alternate);
  wire       blank = blinking && !alternate;
  wire [1:0] row = banked ? {bank, slot_d[0]} : slot_d;
  wire [34:0] row_data = row[1] ? (row[0] ? ram[139:105] : ram[104:70])
                                : (row[0] ? ram[69:35] : ram[34:0]);

  reg [10:0] ticks;
  always @*
    case (mux_d)
      2'd1:    ticks = slow_d ? 11'd240 : 11'd1440;
      2'd2:    ticks = slow_d ? 11'd120 : 11'd720;
      2'd3:    ticks = slow_d ? 11'd80 : 11'd480;
      default: ticks = slow_d ? 11'd60 : 11'd360;
    endcase

  // Reset and sleep both leave the scan on the last tick of frame -1.
  // Each bit of `lit` stands alone, and has half a tick to settle before a switch closes on it.
  always @(posedge osc or negedge rstn)
    if (!rstn) begin
      {count, mode, lit} <= 55'd0;
      {frame, slot, polarity} <= 10'h3ff;
    end else if (halt) begin
      {count, mode, lit} <= 55'd0;
      {frame, slot, polarity} <= 10'h3ff;
    end else if (count != 11'd0) begin
      count <= count - 11'd1;
    end else begin
      count    <= ticks - 11'd1;
      polarity <= !polarity;
      slot     <= slot_d;
      frame    <= frame_d;
      mode     <= mode_d;
      if (polarity) lit <= row_data & {35{!blank}};
    end

  // Break before make: all switches are open from half a tick before a change to half a tick after.
  wire changing = halt ? display : count == 11'd0;
  reg  make;
  always @(negedge osc or negedge rstn)
    if (!rstn) make <= 1'b1;
    else make <= !changing;

  assign osc_en = !(asleep && halt && !display && make);

  reg [3:0] com;  // the selected COM, and the spare ones that repeat it
  always @*
    case (mux)
      2'd1:    com = 4'b1111;
      2'd2:    com = slot[0] ? 4'b1010 : 4'b0101;
      2'd3:    com = slot[0] ? 4'b1010 : 4'b0001 << slot;
      default: com = 4'b0001 << slot;
    endcase

  // A pin is on a rail or an inner tap, in the upper or the lower half. At rest all are on V3.
  wire [38:0] rest = {39{!display}};
  wire [38:0] rail = rest | {com, lit | {35{bias2}}};
  wire [38:0] upper = rest | ({~com, lit} ^ {39{polarity}});
  wire [38:0] enable = {39{make}};

  assign v0 = enable & rail & ~upper;
  assign v1 = enable & ~rail & ~upper;
  assign v2 = enable & ~rail & upper;
  assign v3 = enable & rail & upper;
endmodule
