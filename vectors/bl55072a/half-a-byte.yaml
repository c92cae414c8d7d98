# Data bytes are cut short after 1 to 7 bits, each at a column of its own.
name: a column is stored after its fourth bit
rules: [bu.nibble]
chip: BL55072A
steps:
  - write: C8 00 00*9
  - bus: S 7C+ 02+ 0b1 P
  - bus: S 7C+ 04+ 0b11 P
  - bus: S 7C+ 06+ 0b110 P
  - bus: S 7C+ 08+ 0b1101 P
  - bus: S 7C+ 0A+ 0b11011 P
  - bus: S 7C+ 0C+ 0b110111 P
  - bus: S 7C+ 0E+ 0b1101111 P
  - frames: 1
  - expect:
      ram: "00000000 B0B0B0B0 00"
      registers: {pointer: 15}
      glass: {com0: "0000000010101010", com2: "0000000000000000"}
  - write: 48 A7  # the pointer has stepped past that one column
  - bus: S 7C+ 02+ 0b0010 Sr 7C+ 48+ 12+ P  # a repeated S does the same
  - frames: 1
  - expect: {ram: "00484000 B0B0B0B5 E0"}
