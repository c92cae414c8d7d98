// The board top of every part, between them using each clock source, bias and EVR.
module board_bench #(
    parameter int ClockHz = 12_000_000
);
  localparam int Cases = 8;

  logic clk = 1'b0;
  initial forever #1 clk = !clk;

  int clocks = 0;
  logic [Cases-1:0] started, done;
  tri1 cascade_clock, cascade_sync, late_clock, bench_clock;
  tri1 unused_clock_a, unused_clock_b, unused_clock_c, unused_clock_d, unused_clock_e;
  tri1 unused_sync_a, unused_sync_b, unused_sync_c, unused_sync_d, unused_sync_e, unused_sync_f;

  // The follower misses the first 0.5 ms of the leader's clock, so only SYNC can align them.
  // Its display goes on after the jump, so that both show their first frame together.
  assign late_clock  = cascade_clock && clocks > ClockHz / 2000;
  assign bench_clock = clocks / (ClockHz / 80_000) % 2 == 1;

  board_case #(
      .Part(55076), .ClockHz(ClockHz), .Segs(40), .Address(7'h38), .Before(16'hC0_00),
      .After(8'h48), .TickHz(200_000), .FrameTicks(2880)
  ) u_leader (
      .clk_i(clk), .clock_io(cascade_clock), .sync_io(cascade_sync),
      .started_o(started[0]), .done_o(done[0])
  );

  board_case #(
      .Part(55077), .ClockHz(ClockHz), .Segs(40), .Address(7'h38), .Before(16'hC0_00),
      .After(8'h48), .PauseUs(10_000), .External(1'b1), .TickHz(200_000), .FrameTicks(2880)
  ) u_follower (
      .clk_i(clk), .clock_io(late_clock), .sync_io(cascade_sync),
      .started_o(started[1]), .done_o(done[1])
  );

  board_case #(
      .Part(55070), .ClockHz(ClockHz), .Segs(35), .Address(7'h38), .Before(16'hC2_00),
      .After(8'h5E), .Mux(2), .TickHz(31_000), .FrameTicks(480), .OtherCom(6), .OffSeg(0)
  ) u_low_power (
      .clk_i(clk), .clock_io(unused_clock_a), .sync_io(unused_sync_a),
      .started_o(started[2]), .done_o(done[2])
  );

  board_case #(
      .Part(55066), .ClockHz(ClockHz), .Segs(24), .Address(7'h3E), .Before(16'hC1_00),
      .After(8'h49), .Mux(1), .TickHz(200_000), .FrameTicks(2880), .OffSeg(0)
  ) u_static (
      .clk_i(clk), .clock_io(unused_clock_b), .sync_io(unused_sync_b),
      .started_o(started[3]), .done_o(done[3])
  );

  board_case #(
      .Part(55028), .ClockHz(ClockHz), .Segs(19), .Address(7'h3E), .Before(16'hC0_00),
      .After(8'h48), .TickHz(180_000), .FrameTicks(2880)
  ) u_smallest (
      .clk_i(clk), .clock_io(unused_clock_c), .sync_io(unused_sync_c),
      .started_o(started[4]), .done_o(done[4])
  );

  board_case #(
      .Part(55072), .ClockHz(ClockHz), .Segs(36), .Address(7'h3E), .Before(16'hE9_00),
      .After(8'h4C), .Idle(1'b0), .TickHz(40_000), .FrameTicks(512), .OtherCom(6), .OffSeg(6)
  ) u_external_clock (
      .clk_i(clk), .clock_io(bench_clock), .sync_io(unused_sync_d),
      .started_o(started[5]), .done_o(done[5])
  );

  board_case #(
      .Part(55080), .ClockHz(ClockHz), .Segs(35), .Coms(8), .Address(7'h3E), .Before(16'hD1_00),
      .After(8'h75), .Idle(1'b0), .Mux(8), .TickHz(25_600), .FrameTicks(320), .OtherCom(9),
      .OffSeg(6), .FrameInversion(1'b1), .Evr(17)
  ) u_contrast (
      .clk_i(clk), .clock_io(unused_clock_d), .sync_io(unused_sync_e),
      .started_o(started[6]), .done_o(done[6])
  );

  board_case #(
      .Part(55080), .ClockHz(ClockHz), .Segs(35), .Coms(8), .Address(7'h3E), .Before(16'hDF_00),
      .After(8'h71), .Idle(1'b0), .Mux(8), .TickHz(25_600), .FrameTicks(320), .OtherCom(9),
      .OffSeg(6), .Evr(31)
  ) u_least_contrast (
      .clk_i(clk), .clock_io(unused_clock_e), .sync_io(unused_sync_f),
      .started_o(started[7]), .done_o(done[7])
  );

  always @(posedge clk) begin
    clocks <= clocks + 1;
    if (started[0] != started[1]) $fatal(1, "SYNC did not align the cascade");
    if (clocks > ClockHz / 10) $fatal(1, "no two frames within 100 ms: done is %b", done);
    if (&{started, done}) begin
      $display("all boards passed");
      $finish;
    end
  end
endmodule
