# 00 06 is I2C's general call for a reset, and 00 04 its call to read the address pins again.
name: a general call, or commands for another address, change nothing
rules: [bus.foreign]
chip: BL55080
steps:
  - write: F1 00 A7 0F
  - bus: S 00- 06- P S 00- 04- P S 01- P S F0- 70- P S A0- 72- 00- 00- P
  - frames: 2
  - expect: {registers: {display: 1}}
