# The whole chip: the core with its pads, power-on reset and oscillator, all modelled with delays.
format: 1
chip: BL55070
simulator: icarus
top: bl55070_chip
sources: [bl55070_chip.v, bl55070_core.v, bl55070_i2c.v, bl55070_scan.v]
ports: {scl_i: SCL, sda_io: SDA, com_o: COM, seg_o: SEG}
level: {volts: 3.3}
