# No tick_i: it divides 12 MHz to 279 kHz (nominal: 200), or 24 kHz (31) to save power.
format: 1
chip: BL55076
top: pcf_lcd
sources: [pcf_lcd.v, i2c_port.v]
parameters: {PART: 76, DIVIDE: 43, DIVIDE_SAVING: 500}
latency: 20
ports:
  clk_i: CLK
  rst_ni: "!RESET"
  scl_i: SCL
  sda_io: SDA
  scl_pull_o: SCL_HOLD
  sa0_i: SA0
  subaddress_i: A
  sync_ni: SYNC_IN
  sync_pull_o: "!SYNC_OUT"
  com_o: BP
  seg_o: S
tie: {OSC: 0}
level: {bits: 3, twelfths: "$code * 2"}
