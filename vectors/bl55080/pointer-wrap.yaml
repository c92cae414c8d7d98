# Every data byte is acknowledged, however many there are.
name: the pointer wraps after column 34 and survives P
rules: [bu.fill]
chip: BL55080
steps:
  - write: F5 00 00*35
  - bus: S 7C+ 22+ A7+ 12+ P
  - write: 40 34  # no ADSET, so this goes on from column 1
  - frames: 1
  - expect: {ram: {0: "48 2C 00", 33: "00 E5"}, registers: {pointer: 2}}
  - bus: S 7C+ 00+ FF+*35 56+ P  # once round, and one byte more
  - frames: 1
  - expect: {ram: {0: "6A FF", 34: "FF"}, registers: {pointer: 1}}
