# Every key of format 1 as first released.
format: 1
chip: BL55080
top: bu_lcd
sources: [bu_lcd.v, i2c_port.v]
include_dirs: [include]
defines: {UNUSED: 1}
parameters: {PART: 80}
clock: 12MHz
latency: 16
ports:
  clk_i: CLK
  rst_ni: "!RESET"
  tick_i: OSC
  scl_i: SCL
  sda_io: SDA
  com_o: COM
  seg_o: SEG
tie: {OSCIN: "$variant[0]"}
level: {bits: 3, twelfths: "$code * 3"}
probes:
  evr: dut.CONTRAST
  display: dut.enable
waive:
  bus.spike: the pads filter spikes
