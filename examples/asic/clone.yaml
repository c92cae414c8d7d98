# An ASIC core: no system clock, no pads, and an enable for each analog switch.
format: 1
chip: BL55070
top: bl55070_core
sources: [bl55070_core.v, bl55070_i2c.v, bl55070_scan.v]
ports:
  rst_ni: PORB
  osc_i: OSC_CK
  scl_i: SCL_IN
  sda_i: SDA_IN
  sda_o: SDA_OUT
  sda_oe_o: SDA_OE
pads: ideal
switches:
  - {com: COM_V0, seg: SEG_V0, twelfths: 0}
  - {com: COM_V1, seg: SEG_V1, twelfths: "dut.BIAS2 ? 6 : 4"}
  - {com: COM_V2, seg: SEG_V2, twelfths: "dut.BIAS2 ? 6 : 8"}
  - {com: COM_V3, seg: SEG_V3, twelfths: 12}
