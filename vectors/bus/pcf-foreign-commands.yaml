# 00 06 is I2C's general call for a reset, and 00 04 its call to read the address pins again.
name: a general call, or commands for another address, change nothing
rules: [bus.foreign]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C8 E0 00 A7 0F
  - bus: S 00- 06- P S 00- 04- P S 01- P S F0- 40- P S A0- 40- 00- 00- P
  - frames: 2
  - expect: {glass: {com0: "1001", com1: "0101", com2: "1101", com3: "0101"}}
