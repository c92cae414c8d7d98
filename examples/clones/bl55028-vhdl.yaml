# VHDL, with a two-bit level code whose meaning depends on another output.
format: 1
chip: BL55028
top: tiny_lcd
sources: [tiny_lcd.vhd]
latency: 20
ports:
  clk_i: clock
  rst_ni: "!clear"
  tick_i: strobe
  scl_i: scl
  sda_i: sda
  sda_pull_o: "!sda_out"
  com_o: backplanes
  seg_o: segments
level:
  bits: 2
  twelfths: "dut.half_bias && ($code == 1 || $code == 2) ? 6 : $code * 4"
