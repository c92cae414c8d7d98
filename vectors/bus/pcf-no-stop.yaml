# The master leaves each transfer open, with SCL low, while the display is looked at.
name: bytes take effect without a P
rules: [bus.commit]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - bus: S AW+ 00+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - bus: Sr AW+ 40+
  - frames: 1
  - expect:
      glass:
        com0: "0000000000000000"
        com1: "0000000000000000"
        com2: "0000000000000000"
        com3: "0000000000000000"
  - bus: Sr AW+ C8+
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  # Our choice: the eighth clock is enough. This mode set has not had its ACK clock yet.
  - bus: 0b01001100
  - expect: {registers: {half_bias: 1}}
  - bus: 0b1 P
