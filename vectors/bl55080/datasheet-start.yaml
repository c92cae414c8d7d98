# Open bits are sent as 0, which picks line inversion. As printed, it ends without a P.
name: the start sequence of the datasheet
rules: [bu.soft-reset, bu.fill]
chip: BL55080
steps:
  - bus: P
  - bus: S 7C+ F2+ E2+ C0+ 00+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+ A7+*27 P
  - bus: S 7C+ F1+
  - frames: 2
  - expect:
      ram: {0: "48 2C 6A 1E 59 3D 7B 0F", 34: "E5"}
      registers: {pointer: 0, frame_inversion: 0, display: 1}
      glass:
        com0: "00001111"
        com1: "00110011"
        com2: "01010101"
        com3: "11111111"
        com4: "00011110"
        com5: "01100110"
        com6: "10101010"
        com7: "00000000"
