# Its frames are 10% shorter than nominal.
format: 1
chip: BL55072A
top: bu_lcd
sources: [bu_lcd.v, i2c_port.v]
parameters: {PART: 72}
ports:
  clk_i: CLK
  rst_ni: "!RESET"
  tick_i: OSC
  ext_tick_i: OSCIN
  scl_i: SCL
  sda_io: SDA
  com_o: COM
  seg_o: SEG
level: {bits: 3, twelfths: "$code * 2"}
