# The master leaves each transfer open, with SCL low, while the display is looked at.
name: bytes take effect without a P
rules: [bus.commit]
chip: BL55072A
steps:
  - bus: S 7C+ C8+ 00+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+  # display on, data from column 0
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - bus: Sr 7C+ 40+  # display off
  - frames: 1
  - expect:
      glass:
        com0: "0000000000000000"
        com1: "0000000000000000"
        com2: "0000000000000000"
        com3: "0000000000000000"
  - bus: Sr 7C+ C8+
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  # Our choice: the eighth clock is enough. This ADSET has not had its ACK clock yet.
  - bus: 0b00000110
  - expect: {registers: {pointer: 6}}
  - bus: 0b1 P
