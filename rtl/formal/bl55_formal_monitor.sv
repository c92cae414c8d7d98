// Follows a transfer as an onlooker would, to say whose it is and which slot the bus is in.
// Unlike the design, it counts a bit as SCL falls.
module bl55_formal_monitor (
    input  logic       clk_i,
    input  logic       rst_ni,
    input  logic [6:0] address_i,
    input  logic       readable_i,
    input  logic       sda_i,
    input  logic       rise_i,
    input  logic       fall_i,
    input  logic       start_i,
    input  logic       stop_i,
    input  logic       scl_high_i,    // a clock late, so that it changes with the state
    input  logic [2:0] state_i,       // of the design, as are the next two
    input  logic [3:0] rises_i,
    input  logic [7:0] byte_i,
    output logic       agrees_o,      // the design has followed the transfer as this has
    output logic       ack_slot_o,    // of a byte sent to us
    output logic       read_slot_o,   // of a bit asked of us
    output logic       half_byte_o,   // the fourth bit of our display data ends
    output logic       whole_byte_o   // the eighth does
);
  logic open_q, clocked_q, first_q, ours_q, reading_q, refused_q, data_q;
  logic [3:0] slot_q;
  logic [7:0] bits_q;
  logic bit_ends;

  assign bit_ends     = open_q && clocked_q && fall_i;
  assign ack_slot_o   = ours_q && slot_q == 4'd8 && (first_q || !reading_q);
  assign read_slot_o  = ours_q && slot_q != 4'd8 && reading_q && !refused_q;
  assign half_byte_o  = bit_ends && data_q && slot_q == 4'd3;
  assign whole_byte_o = bit_ends && data_q && slot_q == 4'd7;

  always_ff @(posedge clk_i) begin
    if (!rst_ni || start_i || stop_i) begin
      open_q <= rst_ni && start_i;
      first_q <= 1'b1;
      {clocked_q, ours_q, reading_q, refused_q, data_q, slot_q} <= '0;
      if (!rst_ni) bits_q <= '0;
    end else if (rise_i) begin
      clocked_q <= 1'b1;
      bits_q    <= {bits_q[6:0], sda_i};
    end else if (bit_ends) begin
      slot_q <= slot_q == 4'd8 ? '0 : slot_q + 4'd1;
      if (slot_q == 4'd7 && first_q) begin
        ours_q    <= bits_q[7:1] == address_i && (readable_i || !bits_q[0]);
        reading_q <= bits_q[0];
      end
      if (slot_q == 4'd7 && !first_q && ours_q && !reading_q && !bits_q[7]) data_q <= 1'b1;
      if (slot_q == 4'd8) first_q <= 1'b0;
      if (slot_q == 4'd8 && !first_q && bits_q[0]) refused_q <= 1'b1;
    end
  end

  logic in_bit, state_agrees, sane;
  assign in_bit = clocked_q && scl_high_i;

  always_comb begin
    if (open_q && first_q && slot_q != 4'd8) state_agrees = state_i == bl55_pkg::BusAddress;
    else if (!ours_q || refused_q && reading_q) state_agrees = state_i == bl55_pkg::BusIdle;
    else if (data_q) state_agrees = state_i == bl55_pkg::BusData;
    else if (!reading_q) state_agrees = state_i == bl55_pkg::BusCommand;
    else if (in_bit && slot_q == 4'd8 && bits_q[0]) state_agrees = state_i == bl55_pkg::BusIdle;
    else state_agrees = state_i == bl55_pkg::BusRead || state_i == bl55_pkg::BusIdle;
  end

  // What this module's own state keeps to. An induction cannot start without it.
  assign sane = slot_q <= 4'd8 && (clocked_q || slot_q == '0 && first_q) && (open_q || !ours_q) &&
      (!first_q || !refused_q && !data_q && (slot_q == 4'd8 || !ours_q)) &&
      (!data_q || ours_q && !reading_q) && (readable_i || !(ours_q && reading_q));

  assign agrees_o = sane && state_agrees && byte_i == bits_q &&
      (!open_q || rises_i == (!in_bit ? slot_q : slot_q == 4'd8 ? '0 : slot_q + 4'd1));
endmodule
