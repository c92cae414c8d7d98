// Write-only I2C target with no clock but the bus. The pads filter spikes and give SDA its hold time.
// The outputs for the core are valid at the fall of SCL.
module bl55070_i2c (
    input  wire       rstn,
    input  wire       scl,
    input  wire       sda,
    output wire       sda_out,
    output wire       sda_oe,
    input  wire       selected,  // acknowledge the data byte that ends here
    output wire [7:0] rx,        // the latest bits, newest lowest
    output wire [2:0] index,     // how many bits of the byte came before rx[0]
    output wire       command,   // rx is a whole command
    output wire       data_bit   // rx[0] is display data
);
  localparam [6:0] ADDRESS = 7'h38;
  localparam [1:0] IDLE = 2'd0, ADDR = 2'd1, CMD = 2'd2, DATA = 2'd3;

  // A flag that one clock sets and another clears is the XOR of a flip-flop from each.
  // I2C keeps the edges of SDA and SCL apart, so these flags need no synchronizers.
  reg opened, closed, start_req, start_ack;
  wire busy = opened ^ closed;
  wire start = start_req ^ start_ack;

  always @(negedge sda or negedge rstn)
    if (!rstn) begin
      opened    <= 1'b0;
      start_req <= 1'b0;
    end else if (scl) begin
      opened    <= !closed;
      start_req <= !start_ack;
    end

  always @(posedge sda or negedge rstn)
    if (!rstn) closed <= 1'b0;
    else if (scl) closed <= opened;

  reg sampled;
  always @(posedge scl or negedge rstn)
    if (!rstn) sampled <= 1'b0;
    else sampled <= sda;

  reg [1:0] state;
  reg [3:0] bits;  // 8 during the acknowledge
  reg [6:0] shift;
  reg       ack;

  wire in_byte = busy && !start && !bits[3];
  wire last_bit = in_byte && index == 3'd7;
  wire addressed = rx[7:1] == ADDRESS && !rx[0];

  assign rx = {shift, sampled};
  assign index = bits[2:0];
  assign command = last_bit && state == CMD;
  assign data_bit = in_byte && state == DATA;
  assign {sda_oe, sda_out} = {ack, 1'b0};

  always @(negedge scl or negedge rstn)
    if (!rstn) begin
      start_ack <= 1'b0;
      state     <= IDLE;
      bits      <= 4'd0;
      shift     <= 7'd0;
      ack       <= 1'b0;
    end else begin
      start_ack <= start_req;
      bits      <= in_byte ? bits + 4'd1 : 4'd0;
      shift     <= rx[6:0];
      ack       <= 1'b0;
      if (!busy) state <= IDLE;
      else if (start) state <= ADDR;
      else if (last_bit)
        case (state)
          ADDR: begin
            ack   <= addressed;
            state <= addressed ? CMD : IDLE;
          end
          CMD: begin
            ack   <= 1'b1;
            state <= rx[7] ? CMD : DATA;
          end
          DATA: ack <= selected;
          default: ;
        endcase
    end
endmodule
