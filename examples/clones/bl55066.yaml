# Cascades, and stretches SCL in power-saving mode.
format: 1
chip: BL55066
top: pcf_lcd
sources: [pcf_lcd.v, i2c_port.v]
parameters: {PART: 66}
latency: 20
ports:
  clk_i: CLK
  rst_ni: "!RESET"
  tick_i: OSC
  scl_i: SCL
  sda_io: SDA
  scl_pull_o: SCL_HOLD
  sa0_i: SA0
  subaddress_i: A
  sync_ni: SYNC_IN
  sync_pull_o: "!SYNC_OUT"
  com_o: BP
  seg_o: S
level: {bits: 3, twelfths: "$code * 2"}
