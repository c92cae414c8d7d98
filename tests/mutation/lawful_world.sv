// A chip's surroundings, as sampled at 12 MHz: all traffic that bus.speed, bus.hold and bus.spike
// allow, and a little more, with ticks and SYNC at almost any time. Every flip-flop starts at 0.
module lawful_world (
    input  logic clk_i,
    // The solver's wishes, granted when the rules allow.
    input  logic move_scl_i,
    input  logic move_sda_i,
    input  logic early_data_i,
    input  logic spike_scl_i,
    input  logic spike_sda_i,
    input  logic give_tick_i,
    input  logic pull_sync_i,
    // From the chip, and to it.
    input  logic sda_pull_i,
    input  logic sync_pull_i,
    output logic scl_o,
    output logic sda_o,
    output logic tick_o,
    output logic sync_no
);
  localparam logic [2:0] Shortest = 3'd7;  // 600 ns: SCL high or low, and before and after a START or STOP
  localparam logic [2:0] EarliestData = 3'd4;  // 300 ns before SCL falls
  localparam logic [2:0] SpikeMargin = 3'd4;  // 400 ns

  function automatic logic [2:0] age(input logic restart, input logic [2:0] clocks);
    age = restart ? 3'd1 : clocks + {2'd0, clocks != 3'd7};
  endfunction

  logic scl_low_q, sda_low_q, early_q;
  logic [1:0] spike_q, spike;
  logic [2:0] scl_age_q, condition_age_q, move_age_q, spike_age_q;
  logic scl_moves, sda_moves, data_is_early, calm, spike_is_new_q;

  assign calm = spike_age_q > SpikeMargin;
  assign data_is_early = early_data_i && scl_age_q >= Shortest - EarliestData;
  always_comb begin
    if (scl_low_q) begin
      scl_moves = calm && move_scl_i && scl_age_q >= Shortest;
      sda_moves = calm && move_sda_i && !scl_moves;
    end else begin
      scl_moves = calm && scl_age_q >= Shortest && condition_age_q >= Shortest &&
          (move_scl_i || (early_q && move_age_q == EarliestData));
      sda_moves = calm && move_sda_i && !early_q && condition_age_q >= Shortest &&
          (scl_age_q >= Shortest || data_is_early);
    end
    // A spike lasts one or two samples.
    if (spike_is_new_q) spike = spike_q & {spike_sda_i, spike_scl_i};
    else if (!calm || scl_moves || sda_moves || early_q || move_age_q < SpikeMargin) spike = '0;
    else spike = {spike_sda_i && !spike_scl_i, spike_scl_i};
  end

  always_ff @(posedge clk_i) begin
    scl_low_q       <= scl_low_q ^ scl_moves;
    sda_low_q       <= sda_low_q ^ sda_moves;
    early_q         <= !scl_low_q && !scl_moves && (early_q || (sda_moves && data_is_early));
    scl_age_q       <= age(scl_moves, scl_age_q);
    condition_age_q <= age(!scl_low_q && !scl_moves && sda_moves && !data_is_early, condition_age_q);
    move_age_q      <= age(scl_moves || sda_moves, move_age_q);
    spike_age_q     <= age(spike != '0, spike_age_q);
    spike_q         <= spike;
    spike_is_new_q  <= spike != '0 && !spike_is_new_q;
  end
  assign scl_o = !scl_low_q ^ spike_q[0];
  assign sda_o = !(sda_low_q || sda_pull_i) ^ spike_q[1];

  // A chip's clock is far slower than clk_i. All that is kept of this is a clock without a tick
  // after the reset, and after a tick at which another chip pulls SYNC. Otherwise the pins could
  // move in every clock for ever.
  logic rested_q;
  always_ff @(posedge clk_i) rested_q <= !(tick_o && pull_sync_i);
  assign tick_o  = give_tick_i && rested_q;
  assign sync_no = !(pull_sync_i || sync_pull_i);
endmodule
