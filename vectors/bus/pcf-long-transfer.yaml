# More commands than a counter of eight or nine bits holds.
name: a transfer may be of any length
rules: [bus.frame]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C0 F0*520 C8 E0 00 A7 0F
  - frames: 2
  - expect: {glass: {com0: "1001", com1: "0101", com2: "1101", com3: "0101"}}
