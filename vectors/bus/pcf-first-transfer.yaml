# Nothing warms the bus up, and the second power-on comes in the middle of a byte. No P is sent, so
# no part can fall asleep.
name: the first transfer after power-on is not off by a bit
rules: [bus.frame, pcf.reset]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - bus: S AW+ C8+ 00+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - bus: Sr AW+ 0b101
  - reset: power
  - bus: S AW+ C8+ 00+ 21+ 43+ 65+ 87+ A9+ CB+ ED+ 0F+
  - frames: 1
  - expect:
      glass:
        com0: "0000001011111101"
        com1: "0010110100101101"
        com2: "1001100110011001"
        com3: "0101010101010101"
