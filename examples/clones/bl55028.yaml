# The part has no cascade pins, so the module's are tied.
format: 1
chip: BL55028
top: pcf_lcd
sources: [pcf_lcd.v, i2c_port.v]
parameters: {PART: 28}
latency: 20
ports:
  clk_i: CLK
  rst_ni: "!RESET"
  tick_i: OSC
  scl_i: SCL
  sda_io: SDA
  com_o: BP
  seg_o: S
tie: {SA0: 0, A: 0, SYNC_IN: 1}
level: {bits: 3, twelfths: "$code * 2"}
