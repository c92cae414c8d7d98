// The I2C target of both lines: address, command chain (bus.frame), data, ACKs and reads.
module bl55_i2c_target #(
    parameter int ClockHz  = 12_000_000,
    parameter bit Readable = 1'b0
) (
    input  logic       clk_i,
    input  logic       rst_ni,
    input  logic       scl_i,
    input  logic       sda_i,
    output logic       sda_pull_o,
    // Constant, but for SA0.
    // verilator coverage_off
    input  logic [6:0] address_i,
    // verilator coverage_on
    input  logic       data_ack_i,  // whether to acknowledge the data byte on the wire
    input  logic       read_bit_i,  // bit number bits_o of the byte being read, first bit 0
    output logic [3:0] bits_o,      // how many of the byte's clocks have risen, 0 to 8
    output logic [7:0] byte_o,      // the latest bits, newest lowest; kept until SCL rises
    // Each of these is high for one clock.
    output logic       command_o,   // a command byte is complete
    output logic       data_o,      // a data byte is complete
    output logic       nibble_o,    // the first half of a data byte is complete
    output logic       sent_o,      // a byte has been read
    output logic       stop_o       // a STOP, whoever the transfer was for
);
  bl55_pkg::bus_state_e state_q;
  logic sda, rise, fall, start;
  logic addressed;

  bl55_i2c_events #(
      .ClockHz(ClockHz)
  ) u_events (
      .clk_i,
      .rst_ni,
      .scl_i,
      .sda_i,
      .sda_o  (sda),
      .rise_o (rise),
      .fall_o (fall),
      .start_o(start),
      .stop_o
  );

  // pcf.write-only
  assign addressed = byte_o[7:1] == address_i && (Readable || !byte_o[0]);

  always_ff @(posedge clk_i) begin
    {command_o, data_o, nibble_o, sent_o} <= '0;

    if (!rst_ni) begin
      state_q    <= bl55_pkg::BusIdle;
      bits_o     <= '0;
      byte_o     <= '0;
      sda_pull_o <= 1'b0;
    end else if (start || stop_o) begin  // bus.abort
      state_q    <= start ? bl55_pkg::BusAddress : bl55_pkg::BusIdle;
      bits_o     <= '0;
      sda_pull_o <= 1'b0;
    end else if (rise) begin  // bus.bit: sampled here, but it counts only once SCL has fallen
      byte_o <= {byte_o[6:0], sda};
      bits_o <= bits_o[3] ? '0 : bits_o + 1'b1;
      // The ACK of the address is our own, so a read always gets past it.
      if (Readable && state_q == bl55_pkg::BusRead && bits_o[3] && sda) begin
        state_q <= bl55_pkg::BusIdle;
      end
    end else if (fall && !bits_o[3]) begin
      sda_pull_o <= Readable && state_q == bl55_pkg::BusRead && !read_bit_i;
      nibble_o   <= state_q == bl55_pkg::BusData && bits_o == 4'd4;
    end else if (fall) begin  // bus.commit
      case (state_q)
        bl55_pkg::BusAddress: begin
          sda_pull_o <= addressed;
          if (!addressed) state_q <= bl55_pkg::BusIdle;  // bus.foreign
          else state_q <= Readable && byte_o[0] ? bl55_pkg::BusRead : bl55_pkg::BusCommand;
        end
        bl55_pkg::BusCommand: begin
          sda_pull_o <= 1'b1;
          command_o  <= 1'b1;
          if (!byte_o[7]) state_q <= bl55_pkg::BusData;
        end
        bl55_pkg::BusData: begin
          sda_pull_o <= data_ack_i;
          data_o     <= 1'b1;
        end
        default: begin
          sda_pull_o <= 1'b0;
          sent_o     <= state_q == bl55_pkg::BusRead;
        end
      endcase
    end
  end
endmodule
