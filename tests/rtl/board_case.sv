// One board top on a bus of its own. Writes a pattern, then holds each pin's averaged PWM to
// drive.levels near both ends of every half-slot, and looks for DC on every pixel.
// +fault=level and +fault=dc damage a pin on its way here, to show that each check can fail.
module board_case #(
    parameter int Part = 0,
    parameter int ClockHz = 0,
    parameter int Segs = 0,
    parameter int Coms = 4,
    parameter logic [6:0] Address = '0,
    parameter logic [15:0] Before = '0,  // two commands, sent before the data
    parameter logic [7:0] After = '0,  // the command that turns the display on
    parameter int PauseUs = 0,  // before that command
    parameter logic External = 1'b0,  // the OSC strap
    // What the rules say follows from those commands.
    parameter logic Idle = 1'b1,
    parameter int Mux = 4,
    parameter int TickHz = 0,
    parameter int FrameTicks = 0,
    parameter int OtherCom = 8,  // in polarity A
    parameter int OffSeg = 4,
    parameter logic FrameInversion = 1'b0,
    parameter int Evr = 0
) (
    input  logic clk_i,
    inout  wire  clock_io,
    inout  wire  sync_io,
    output logic started_o,
    output logic done_o
);
  localparam int Pins = Coms + Segs;
  localparam int TickClocks = 2 * int'(ClockHz / (2.0 * TickHz));
  localparam int HalfSlot = TickClocks * FrameTicks / (2 * Mux);
  localparam int Window = 12 * (30 + Evr);  // one period of the PWM
  localparam int Margin = HalfSlot / 32;
  localparam int TwoFrames = 4 * Mux * HalfSlot;

  logic scl = 1'b1, sda_pull = 1'b0;
  tri1 sda;
  logic [Pins-1:0] pins;
  assign sda = sda_pull ? 1'b0 : 1'bz;

  bl55_board #(
      .Part   (Part),
      .ClockHz(ClockHz)
  ) u_board (
      .clk_i,
      .scl_i       (scl),
      .sda_io      (sda),
      .sa0_i       (1'b0),
      .subaddress_i(3'd0),
      .osc_i       (External),
      .clock_io,
      .sync_io,
      .com_o       (pins[Coms-1:0]),
      .seg_o       (pins[Pins-1:Coms])
  );

  function automatic logic [7:0] pattern(input int index);
    return 8'(index * 91 + 53);
  endfunction

  function automatic int level(input int pin, input int half_slot);
    int slot = half_slot / 2 % Mux;
    int position = (pin - Coms) * Mux + slot;
    logic [7:0] data = pattern(position / 8);
    int in_polarity_a;
    if (pin < Coms) in_polarity_a = pin % Mux == slot ? 0 : OtherCom;
    else in_polarity_a = data[7-position%8] ? 12 : OffSeg;
    return (FrameInversion ? half_slot / (2 * Mux) : half_slot) % 2 == 0 ? in_polarity_a :
        12 - in_polarity_a;
  endfunction

  // The bus master plays one (SCL, SDA) pair each 2 us. It keeps a third flag: expect an ACK.
  logic [2:0] script[$];

  function automatic void send(input logic [7:0] data);
    for (int i = 7; i >= -1; i--) begin
      logic high = i < 0 || data[i];
      script.push_back({1'b0, high, 1'b0});
      script.push_back({1'b1, high, i < 0});
    end
  endfunction

  function automatic void start();
    script.push_back(3'b100);
    send({Address, 1'b0});
  endfunction

  function automatic void stop();
    script.push_back(3'b000);
    script.push_back(3'b100);
    script.push_back(3'b110);
  endfunction

  logic level_fault, dc_fault;

  initial begin
    level_fault = $test$plusargs("fault=level") != 0;
    dc_fault    = $test$plusargs("fault=dc") != 0;
    repeat (500) script.push_back(3'b110);
    start();
    send(Before[15:8]);
    send(Before[7:0]);
    for (int i = 0; i < Segs * Mux / 8; i++) send(pattern(i));
    if (Segs * Mux % 8 != 0) send(pattern(Segs * Mux / 8));
    stop();
    repeat (PauseUs / 2) script.push_back(3'b110);
    start();
    send(After);
    stop();
  end

  int clocks = 0, played = 0;
  always @(posedge clk_i) begin
    clocks <= clocks + 1;
    if (clocks % (ClockHz / 500_000) == 0 && played < script.size()) begin
      if (script[played][0] && sda) $fatal(1, "%m: no ACK");
      scl      <= script[played][2];
      sda_pull <= !script[played][1];
      played   <= played + 1;
    end
  end

  // Time counts from the first move of a pin. DC is summed from Margin on, for two whole frames.
  int now = 0;
  int in_window[Pins], in_all[Pins];

  always @(posedge clk_i) begin
    automatic int place = now % HalfSlot;
    automatic int into_window = place < HalfSlot / 2 ? place - Margin :
        place - (HalfSlot - Margin - Window);
    automatic logic [Pins-1:0] seen = pins;
    if (level_fault && now % 12 == 0) seen[Pins-1] = !seen[Pins-1];
    if (dc_fault && place < Margin) seen[Pins-1] = 1'b1;

    if (started_o && !done_o) now <= now + 1;
    if (now >= Margin && !done_o) begin
      // Blocking, as the checks below read the new sums.
      // verilator lint_off BLKSEQ
      for (int pin = 0; pin < Pins; pin++) in_all[pin] += int'(seen[pin]);
      if (into_window == 0) in_window = in_all;
      // verilator lint_on BLKSEQ
      if (into_window == Window) check_levels(now / HalfSlot);
      if (now == Margin + TwoFrames - 1) check_dc();
    end
  end

  assign started_o = now != 0 || (clocks > 100 && pins != {Pins{Idle}});
  assign done_o    = now == Margin + TwoFrames;

  // bu.evr: level / 12 x 30 / (30 + evr) of the window.
  function automatic void check_levels(input int half_slot);
    for (int pin = 0; pin < Pins; pin++) begin
      int high = in_all[pin] - in_window[pin];
      if (high != 30 * level(pin, half_slot)) begin
        $fatal(1, "%m: wrong level: pin %0d, half-slot %0d: high for %0d clocks, not %0d", pin,
               half_slot, high, 30 * level(pin, half_slot));
      end
    end
  endfunction

  // The PWM runs free, so a half-slot may end within a round: allow 0.05% of the supply.
  function automatic void check_dc();
    int worst = 0;
    for (int com = 0; com < Coms; com++) begin
      for (int seg = Coms; seg < Pins; seg++) begin
        int excess = in_all[seg] - in_all[com];
        if (excess < 0) excess = -excess;
        if (excess > worst) worst = excess;
      end
    end
    if (worst * 2000 > TwoFrames) $fatal(1, "%m: DC on a pixel: %0d of %0d", worst, TwoFrames);
    $display("BL%0d: levels right, worst DC %0.4f%%", Part, 100.0 * worst / TwoFrames);
  endfunction
endmodule
