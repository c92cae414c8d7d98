// Compares the events that two copies of bl55_i2c_events make of one bus.
// Every flip-flop starts at 0.
module same_events (
    input  logic       clk_i,
    // The filtered SDA, rise, fall, start and stop, from bit 0 up.
    input  logic [4:0] wanted_i,
    input  logic [4:0] actual_i,
    output logic       differs_o
);
  localparam logic [2:0] MostSkew = 3'd5;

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
    skew_q   <= lead_q == '0 ? 3'd1 : skew_q + {2'd0, skew_q != 3'd7};
  end
  assign differs_o = lead_q == '0 ? wanted_q != actual_q : skew_q > MostSkew;
endmodule
