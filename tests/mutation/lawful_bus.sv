// All traffic that bus.speed, bus.hold and bus.spike allow, and a little more, as sampled at 12 MHz;
// and a comparison of the events that two copies of bl55_i2c_events make of it.
// Every flip-flop starts at 0.
module lawful_bus (
    input  logic       clk_i,
    // The solver's wishes, granted when the rules allow.
    input  logic       move_scl_i,
    input  logic       move_sda_i,
    input  logic       early_data_i,
    input  logic       spike_scl_i,
    input  logic       spike_sda_i,
    output logic       scl_o,
    output logic       sda_o,
    // The filtered SDA, rise, fall, start and stop, from bit 0 up.
    input  logic [4:0] wanted_i,
    input  logic [4:0] actual_i,
    output logic       differs_o
);
  localparam logic [2:0] Shortest = 3'd7;  // 600 ns: SCL high or low, and before and after a START or STOP
  localparam logic [2:0] EarliestData = 3'd4;  // 300 ns before SCL falls
  localparam logic [2:0] SpikeMargin = 3'd4;  // 400 ns
  localparam logic [2:0] MostSkew = 3'd5;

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
  assign sda_o = !sda_low_q ^ spike_q[1];

  // The last two events. No more than two fit into the skew.
  function automatic logic [9:0] noted(input logic [9:0] log, input logic [4:0] lines);
    noted = lines[4:1] == '0 ? log : {log[4:0], lines[4:1], &lines[1:0]};
  endfunction

  logic [9:0] wanted_q, actual_q;
  logic [2:0] lead_q, skew_q;

  always_ff @(posedge clk_i) begin
    wanted_q <= noted(wanted_q, wanted_i);
    actual_q <= noted(actual_q, actual_i);
    lead_q   <= lead_q + {2'd0, |wanted_i[4:1]} - {2'd0, |actual_i[4:1]};
    skew_q   <= age(lead_q == '0, skew_q);
  end
  assign differs_o = lead_q == '0 ? wanted_q != actual_q : skew_q > MostSkew;
endmodule
