# Columns 32 to 35 need both commands, in that order.
name: ICSET holds bit 5 for the next ADSET
rules: [bu.pointer-msb]
chip: BL55072A
steps:
  - write: C8 00 00*18
  - write: EC 00 12
  - write: EC C8 02 34  # another command may come between them
  - frames: 1
  - expect: {ram: {0: "0000", 32: "84C2"}}
  - write: E8 84 6C A7  # ICSET alone does not move the pointer up
  - write: EC 81 68 78  # or down
  - write: EC E8 00 56  # the later ICSET wins
  - frames: 1
  - expect: {ram: {0: "A600 5E00", 32: "8E12"}}
