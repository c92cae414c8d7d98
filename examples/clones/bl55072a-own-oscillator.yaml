# No tick_i: it divides 12 MHz itself, to 61 frames a second (nominal: 80).
format: 1
chip: BL55072A
top: bu_lcd
sources: [bu_lcd.v, i2c_port.v]
parameters: {PART: 72, DIVIDE: 680}
ports:
  clk_i: CLK
  rst_ni: "!RESET"
  ext_tick_i: OSCIN
  scl_i: SCL
  sda_io: SDA
  com_o: COM
  seg_o: SEG
tie: {OSC: 0}
level: {bits: 3, twelfths: "$code * 2"}
