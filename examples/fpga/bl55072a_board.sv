// A BL55072A on an FPGA board with a 12 MHz oscillator. Configuration is the only reset.
module bl55072a_board (
    input  logic clk12,
    input  logic i2c_scl,
    inout  wire  i2c_sda,
    output logic lcd_com0, lcd_com1, lcd_com2, lcd_com3,
    output logic lcd_seg0, lcd_seg1, lcd_seg2, lcd_seg3, lcd_seg4, lcd_seg5,
    output logic lcd_seg6, lcd_seg7, lcd_seg8, lcd_seg9, lcd_seg10, lcd_seg11,
    output logic lcd_seg12, lcd_seg13, lcd_seg14, lcd_seg15, lcd_seg16, lcd_seg17,
    output logic lcd_seg18, lcd_seg19, lcd_seg20, lcd_seg21, lcd_seg22, lcd_seg23,
    output logic lcd_seg24, lcd_seg25, lcd_seg26, lcd_seg27, lcd_seg28, lcd_seg29,
    output logic lcd_seg30, lcd_seg31, lcd_seg32, lcd_seg33, lcd_seg34, lcd_seg35
);
  logic [7:0] rx, tx = 0;
  logic got_command, got_nibble, fetch, sent_byte, stop;

  i2c_target i2c (.clk(clk12), .scl_pin(i2c_scl), .sda_pin(i2c_sda), .*);

  logic [3:0][35:0] ram = '0;  // [COM][SEG]
  logic [5:0] pointer = 0;
  logic pointer_msb = 0, read_register = 0, read_25 = 0;
  logic display = 0, half_bias = 0, frame_inversion = 0, all_on = 0, all_off = 0;
  logic [1:0] frame_rate = 0;
  logic [2:0] blink = 0;

  // The board has no clock pin and no bias amplifier, so these two can only be read back.
  logic external_clock = 0;
  logic [1:0] power = 2;

  function automatic logic [5:0] after(input logic [5:0] column);
    return column == 35 ? 0 : column + 1;
  endfunction

  function automatic logic [3:0] nibble(input logic [5:0] column);
    return {ram[0][column], ram[1][column], ram[2][column], ram[3][column]};
  endfunction

  wire [5:0] address = {pointer_msb, rx[4:0]};
  wire is_register = address == 6'h24 || address == 6'h25;

  always_ff @(posedge clk12) begin
    if (stop) pointer_msb <= 0;

    if (got_command)
      casez (rx[6:0])
        7'b00?_????: begin  // ADSET
          {read_register, read_25} <= {is_register, rx[0]};
          if (!is_register) pointer <= address < 36 ? address : 6'd0;
        end
        7'b01?_????: {frame_rate, frame_inversion, power} <= rx[4:0];  // DISCTL
        7'b10?_????: {display, half_bias} <= rx[3:2];  // MODESET
        7'b110_1?0?: {pointer_msb, external_clock} <= {rx[2], rx[0]};  // ICSET
        7'b110_1?1?: begin  // ICSET with software reset
          {pointer, pointer_msb, read_register, external_clock} <= 0;
          {display, half_bias, frame_inversion, all_on, all_off, frame_rate} <= 0;
          blink <= 3'd0;
          power <= 2;
        end
        7'b111_0???: blink <= rx[2:0];  // BLKCTL
        7'b111_11??: {all_on, all_off} <= rx[1:0];  // APCTL
        default: ;
      endcase

    if (got_nibble) begin
      for (int r = 0; r < 4; r++) ram[r][pointer] <= rx[3-r];
      pointer <= after(pointer);
    end

    if (sent_byte && !read_register) pointer <= after(after(pointer));

    if (fetch) begin
      if (!read_register) tx <= {nibble(pointer), nibble(after(pointer))};
      else if (read_25) tx <= {frame_rate, power, frame_inversion, display, all_on, all_off};
      else tx <= {2'b00, half_bias, external_clock, 1'b0, blink};
    end
  end

  logic [3:0] com;
  logic [35:0] seg;

  lcd_pwm lcd (.clk(clk12), .ram(ram), .*);

  assign {lcd_com3, lcd_com2, lcd_com1, lcd_com0} = com;
  assign {lcd_seg35, lcd_seg34, lcd_seg33, lcd_seg32, lcd_seg31, lcd_seg30,
          lcd_seg29, lcd_seg28, lcd_seg27, lcd_seg26, lcd_seg25, lcd_seg24,
          lcd_seg23, lcd_seg22, lcd_seg21, lcd_seg20, lcd_seg19, lcd_seg18,
          lcd_seg17, lcd_seg16, lcd_seg15, lcd_seg14, lcd_seg13, lcd_seg12,
          lcd_seg11, lcd_seg10, lcd_seg9, lcd_seg8, lcd_seg7, lcd_seg6,
          lcd_seg5, lcd_seg4, lcd_seg3, lcd_seg2, lcd_seg1, lcd_seg0} = seg;
endmodule
