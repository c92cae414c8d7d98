// BL55072A's blink time (bu.blink, bu.blink-phase). The rate may change at any time, so the phase
// of every rate is kept.
module bl55_bu_blink (
    input  logic       clk_i,
    input  logic       clear_i,
    input  logic       frame_i,       // a frame starts
    input  logic [1:0] frame_rate_i,  // of that frame
    input  logic [2:0] blink_i,
    output logic       dark_o         // for a frame that starts now
);
  // Time is counted in units of 40 ticks, which divide every frame length.
  localparam logic [7:0] QuarterSecond = 8'd160;

  logic [7:0] units_q, units;
  logic [2:0] quarters_q;
  // Johnson counters of half seconds: the top bit is the late half of 3 s and of 5 s.
  logic [2:0] three_seconds_q;
  logic [4:0] five_seconds_q;

  assign units = units_q + (frame_rate_i == 2'd3 ? 8'd12 : {6'd2, frame_rate_i});

  always_ff @(posedge clk_i) begin
    if (clear_i) begin
      units_q         <= '0;
      quarters_q      <= '0;
      three_seconds_q <= '0;
      five_seconds_q  <= '0;
    end else if (frame_i) begin
      if (units < QuarterSecond) begin
        units_q <= units;
      end else begin
        units_q    <= units - QuarterSecond;
        quarters_q <= quarters_q + 3'd1;
        if (quarters_q[0]) begin
          three_seconds_q <= {three_seconds_q[1:0], !three_seconds_q[2]};
          five_seconds_q  <= {five_seconds_q[3:0], !five_seconds_q[4]};
        end
      end
    end
  end

  always_comb begin
    case (blink_i)
      3'd1: dark_o = quarters_q[2];
      3'd2: dark_o = quarters_q[1];
      3'd3: dark_o = quarters_q[0];
      3'd4: dark_o = three_seconds_q[2];
      3'd5: dark_o = five_seconds_q[4];
      default: dark_o = 1'b0;
    endcase
  end
endmodule
