# An FPGA board top: one clock, no reset, an inout SDA, and a PWM pin for each electrode.
format: 1
chip: BL55072A
top: bl55072a_board
sources: [bl55072a_board.sv, i2c_target.sv, lcd_pwm.sv]
clock: 12MHz
ports:
  clk_i: clk12
  scl_i: i2c_scl
  sda_io: i2c_sda
  com_o: "lcd_com{n}"
  seg_o: "lcd_seg{n}"
level: {average: 20us}
