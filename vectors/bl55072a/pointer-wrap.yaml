# The wrap may fall in the middle of a byte.
name: the pointer wraps after column 35 and survives P
rules: [bu.fill]
chip: BL55072A
steps:
  - write: C8 00 00*18
  - bus: S 7C+ EC+ 03+ A7+ 12+ P
  - write: 68 34  # no ADSET, so this goes on from column 3
  - frames: 1
  - expect:
      ram: {0: "E84C20", 34: "05"}
      registers: {pointer: 5}
      glass: {com0: "000000", com1: "100010", com2: "101100", com3: "110100"}
  - bus: S 7C+ 00+ FF+*18 56+ P  # once round, and one byte more
  - frames: 1
  - expect: {ram: "A6FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF", registers: {pointer: 2}}
