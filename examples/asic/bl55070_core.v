// Digital core of a BL55070. Registers and RAM are clocked by SCL, and the scan by the RC oscillator.
// The pads, the oscillator, the bias ladder and the analog switches are outside.
module bl55070_core (
    input  wire        PORB,      // power-on reset, asynchronous
    input  wire        OSC_CK,
    output wire        OSC_EN,
    output wire        OSC_SLOW,  // 31 kHz in place of 180 kHz
    input  wire        SCL_IN,
    input  wire        SDA_IN,
    output wire        SDA_OUT,
    output wire        SDA_OE,
    output wire        BIAS2,     // moves taps V1 and V2 from 1/3 and 2/3 to 1/2
    output wire [ 3:0] COM_V0, COM_V1, COM_V2, COM_V3,  // 1 connects the pin to that tap
    output wire [34:0] SEG_V0, SEG_V1, SEG_V2, SEG_V3
);
  localparam [5:0] LAST_COLUMN = 6'd39;

  reg [5:0] pointer;
  reg [2:0] subaddress;
  reg [1:0] mux, blink;  // mux 0 means four COMs
  reg low_power, display, half_bias, alternate, input_bank, output_bank;
  reg sleep, slept, woken;

  // verilator lint_off UNUSEDSIGNAL
  wire [7:0] rx;  // bit 7 of a command concerns only the bus
  // verilator lint_on UNUSEDSIGNAL
  wire [2:0] index;
  wire command, data_bit;
  wire selected = subaddress == 3'd0;
  wire asleep = slept ^ woken;

  bl55070_i2c u_i2c (
      .rstn(PORB), .scl(SCL_IN), .sda(SDA_IN), .sda_out(SDA_OUT), .sda_oe(SDA_OE),
      .selected(selected), .rx(rx), .index(index), .command(command), .data_bit(data_bit)
  );

  // Grade C choice: a column is stored as its last bit arrives, so part of an aborted byte may stay.
  reg [3:0] rows, word;  // the rows that this bit completes, if any, and their values
  always @*
    case (mux)
      2'd1: begin
        rows = input_bank ? 4'b0100 : 4'b0001;
        word = {4{rx[0]}};
      end
      2'd2: begin
        rows = !index[0] ? 4'b0000 : input_bank ? 4'b1100 : 4'b0011;
        word = {2{rx[0], rx[1]}};
      end
      2'd3: begin
        rows = index == 3'd7 ? 4'b0011 : index == 3'd2 || index == 3'd5 ? 4'b0111 : 4'b0000;
        word = index == 3'd7 ? {2'b00, rx[0], rx[1]} : {1'b0, rx[0], rx[1], rx[2]};
      end
      default: begin
        rows = {4{&index[1:0]}};
        word = {rx[0], rx[1], rx[2], rx[3]};
      end
    endcase
  wire column_done = data_bit && |rows;

  wire [139:0] ram;  // row r is bits 35r and up
  genvar r, c;
  generate
    for (r = 0; r < 4; r = r + 1) begin : g_row
      wire write = data_bit && selected && rows[r];
      for (c = 0; c < 35; c = c + 1) begin : g_column
        reg q;
        always @(negedge SCL_IN) if (write && pointer == c) q <= word[r];
        assign ram[35*r+c] = q;
      end
    end
  endgenerate

  always @(negedge SCL_IN or negedge PORB)
    if (!PORB) begin
      pointer <= 6'd0;
      subaddress <= 3'd0;
      {low_power, display, half_bias, mux} <= 5'd0;
      {alternate, blink, input_bank, output_bank} <= 5'd0;
      {sleep, woken} <= 2'd0;
    end else if (command) begin
      woken <= slept;
      if (asleep) sleep <= 1'b0;
      casez (rx[6:2])
        5'b0????: pointer <= rx[5:0] > LAST_COLUMN ? 6'd0 : rx[5:0];
        5'b10???: {low_power, display, half_bias, mux} <= rx[4:0];
        5'b1100?: subaddress <= rx[2:0];
        5'b1101?: sleep <= rx[2];
        5'b1110?: {alternate, blink} <= rx[2:0];
        5'b11110: {input_bank, output_bank} <= rx[1:0];
        default:  ;
      endcase
    end else if (column_done) begin
      pointer <= pointer == LAST_COLUMN ? 6'd0 : pointer + 6'd1;
      if (pointer == LAST_COLUMN) subaddress <= subaddress + 3'd1;
    end

  // No SCL edge follows a STOP, so SDA has to clock the entry into sleep.
  always @(posedge SDA_IN or negedge PORB)
    if (!PORB) slept <= 1'b0;
    else if (SCL_IN && sleep) slept <= !woken;

  bl55070_scan u_scan (
      .rstn(PORB), .osc(OSC_CK), .osc_en(OSC_EN), .osc_slow(OSC_SLOW),
      .asleep(asleep), .ram(ram),
      .settings({low_power, display, half_bias, mux, alternate, blink, output_bank}),
      .bias2(BIAS2),
      .v0({COM_V0, SEG_V0}), .v1({COM_V1, SEG_V1}), .v2({COM_V2, SEG_V2}), .v3({COM_V3, SEG_V3})
  );
endmodule
