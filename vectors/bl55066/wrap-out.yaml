# Column 23 is the last. The chip goes on counting columns that are not its own.
name: past the last column, data belongs to the next subaddress
rules: [pcf.advance, pcf.data-ack]
chip: BL55066
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - bus: S AW+ 16+ 12+ 34- P
  - frames: 1
  - expect: {ram: {0: "0000", 22: "84"}, registers: {pointer: 2, subaddress: 1}}
  - bus: S AW+ 00+ FF- P  # loading the pointer does not bring the subaddress back
  - frames: 1
  - expect: {ram: "0000", registers: {pointer: 2, subaddress: 1}}
  - bus: S AW+ E0+ 17+ A7- P  # the wrap falls in the middle of a byte
  - bus: S AW+ 60+ 56+ P
  - frames: 1
  - expect: {ram: {0: "0A60", 22: "85"}, registers: {pointer: 3, subaddress: 0}}
  - bus: S AW+ E1+ 04+ FF- FF- P  # four columns for another chip
  - bus: S AW+ 60+ 78+ P
  - frames: 1
  - expect: {ram: "0A60 0000 E100", registers: {pointer: 10}}
