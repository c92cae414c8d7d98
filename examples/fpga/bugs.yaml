# Seeded bugs, under the rule that each one breaks:
# [clone, what is wrong, expression, its replacement, any Verilog that the replacement needs]
bugs:
  bu.blink:
    - [fpga, the blink counts frames as though all were at 80 Hz, "blink_timer <= «blink_timer + 1»;",
       "blink_timer + (running && step == 7 && timer == half_slot_us(rate) - 1 ? 22'd12_500 : 22'd0)"]
    - [fpga, the 2 Hz blink counts a whole period for each half, "3: return «250_000»;", "500_000"]
  bu.fill:
    - [fpga, two SEG pins are swapped, "lcd_seg0} = «seg»;", "{seg[35:19], seg[17], seg[18], seg[16:0]}"]
    - [fpga, the pointer wraps a column late, "column == 35", "column == 36"]
  bu.frame:
    - [fpga, the divider was worked out for a 16 MHz board, "12'(125_000 / 80)", "12'(125_000 / 60)"]
  bu.nibble:
    - [fpga, the first nibble is stored on the rise of SCL, "fall && state == WRITE && (bits == 4 || bits == 8)",
       "state == WRITE && (rose && bits == 4 || fall && bits == 8)",
       "logic rose = 0; always_ff @(posedge clk) rose <= rise;"]
  bu.priority:
    - [fpga, all-on wins over all-off, "force_off ? '0 : force_on ? '1 : row",
       "force_on ? {36{1'b1}} : force_off ? 36'd0 : row"]
  bu.read:
    - [fpga, a NACK does not end the read, "if («shift[0]») state <= IDLE;", "1'b0"]
  bu.reset:
    - [fpga, the power field has no initial value and so starts at 0, "{frame_rate, «power», frame_inversion, display",
       "power_written ? power : 2'd0",
       "logic power_written = 0; always_ff @(posedge clk12) if (got_command && (rx[6:5] == 2'b01 || rx[6:3] == 4'b1101 && rx[1])) power_written <= 1;"]
  bu.soft-reset:
    - [fpga, a software reset forgets blink, "blink <= «3'd0»;", "blink"]
  bus.abort:
    - [fpga, a repeated START is missed, "if («start || stop»)", "start && state == IDLE || stop"]
  bus.hold:
    - [fpga, SCL has three more flip-flops than SDA, "scl_samples[1:0], «scl_pin»}", "scl_late[2]",
       "logic [2:0] scl_late = '1; always_ff @(posedge clk) scl_late <= {scl_late[1:0], scl_pin};"]
  bus.open-drain:
    - [fpga, read data is driven push-pull, "sda_low ? 1'b0 : 1'bz", "sda_low || pushing ? !sda_low : 1'bz",
       "logic pushing = 0; always_ff @(posedge clk) if (start || stop || fall) pushing <= fall && state == READ && (bits < 8 || bits == 9 && !shift[0]);"]
  bus.spike:
    - [fpga, SCL is not filtered, "scl_samples[2] == scl_samples[1]", "1'b1"]
  drive.inversion:
    - [fpga, frame inversion never flips, "by_frame ? «odd_frame» :", "1'b0"]
  drive.levels:
    - [fpga, a dark SEG has a duty of 5/12, "4'd6 : «4'd4»", "4'd5"]
    - [fpga, 1/2 bias has the SEG levels of the PCF line, "half ? «4'd6» : 4'd4", "4'd0"]
  drive.off:
    - [fpga, the stopped scan leaves its PWM on the COMs, "else pins <= «0»;", "{{4{pwm < 4'd4}}, 36'd0}"]
  drive.write:
    - [fpga, the scan reads zeros during a write, ".ram(«ram»)", "writing ? 144'd0 : ram",
       "logic writing = 0; always_ff @(posedge clk12) if (got_nibble || stop) writing <= got_nibble;"]
