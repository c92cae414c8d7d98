// A stand-in for a mutated chip, for the prover's tests: a COM pin that turns every 8 ticks.
module toy_chip (
    input  logic       clk_i,
    input  logic       rst_ni,
    input  logic       tick_i,
    input  logic       scl_i,
    input  logic [7:0] control,
    output logic       sda_pull_o,
    output logic [3:0] com_o
);
  // As in equivalence_test.cpp.
  typedef enum logic [7:0] {
    CountsDown      = 8'd1,
    SkipsOneTurn    = 8'd2,
    ThreeClocksLate = 8'd3,
    FourClocksLate  = 8'd4,
    PassesHalfway   = 8'd5,
    HearsShortHigh  = 8'd6,
    HearsSpike      = 8'd7,
    NotReset        = 8'd8,
    PullsAtFirst    = 8'd9
  } variant_e;

  logic [2:0] ticks_q;
  logic [1:0] turns_q;
  logic [3:0] was_high_q;
  logic [4:0] scl_q;
  logic high;

  assign high = turns_q[0] && !(control == SkipsOneTurn && &turns_q);

  always_ff @(posedge clk_i) begin
    if (tick_i) begin
      ticks_q <= control == CountsDown ? ticks_q - 3'd1 : ticks_q + 3'd1;
      if (ticks_q == (control == CountsDown ? 3'd1 : 3'd7)) turns_q <= turns_q + 2'd1;
    end
    if (!rst_ni) begin
      turns_q <= '0;
      if (control != NotReset) ticks_q <= '0;
    end

    was_high_q <= {was_high_q[2:0], high};
    case (control)
      ThreeClocksLate: com_o <= was_high_q[2] ? 4'd12 : 4'd0;
      FourClocksLate: com_o <= was_high_q[3] ? 4'd12 : 4'd0;
      PassesHalfway: com_o <= {high, was_high_q[0], 2'd0};
      default: com_o <= high ? 4'd12 : 4'd0;
    endcase

    scl_q <= {scl_q[3:0], scl_i};
    case (control)
      HearsShortHigh: sda_pull_o <= scl_q == 5'b01110;
      HearsSpike: sda_pull_o <= scl_q == 5'b00110;
      PullsAtFirst: sda_pull_o <= !rst_ni;
      default: sda_pull_o <= 1'b0;
    endcase
  end
endmodule
