# The master leaves each transfer open, with SCL low, while the display is looked at.
name: bytes take effect without a P
rules: [bus.commit]
chip: BL55080
steps:
  - bus: S 7C+ F5+ 00+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+  # display on, data from column 0
  - frames: 1
  - expect:
      glass:
        com0: "00001111"
        com1: "00110011"
        com2: "01010101"
        com3: "11111111"
        com4: "00011110"
        com5: "01100110"
        com6: "10101010"
        com7: "00000000"
  - bus: Sr 7C+ 74+  # display off
  - frames: 1
  - expect:
      glass:
        com0: "00000000"
        com1: "00000000"
        com2: "00000000"
        com3: "00000000"
        com4: "00000000"
        com5: "00000000"
        com6: "00000000"
        com7: "00000000"
  - bus: Sr 7C+ F5+
  - frames: 1
  - expect:
      glass:
        com0: "00001111"
        com1: "00110011"
        com2: "01010101"
        com3: "11111111"
        com4: "00011110"
        com5: "01100110"
        com6: "10101010"
        com7: "00000000"
  # Our choice: the eighth clock is enough. This ADSET has not had its ACK clock yet.
  - bus: 0b00000110
  - expect: {registers: {pointer: 6}}
  - bus: 0b1 P
