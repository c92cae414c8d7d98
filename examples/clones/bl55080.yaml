# Its frames are 20% longer than nominal.
format: 1
chip: BL55080
top: bu_lcd
sources: [bu_lcd.v, i2c_port.v]
parameters: {PART: 80}
ports:
  clk_i: CLK
  rst_ni: "!RESET"
  tick_i: OSC
  scl_i: SCL
  sda_io: SDA
  com_o: COM
  seg_o: SEG
tie: {OSCIN: 0}
level: {bits: 3, twelfths: "$code * 3"}
