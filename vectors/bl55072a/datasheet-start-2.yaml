# Initialise, display on, write, display off. The reset undoes the two commands before it.
name: the second start sequence of the datasheet
rules: [bu.soft-reset]
chip: BL55072A
steps:
  - bus: P
  - bus: S 7C+ FF+ C8+ EA+ B6+ E8+ 00+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+ P
  - frames: 1
  - expect:
      registers: {display: 0, all_on: 0, all_off: 0, frame_rate: 2, frame_inversion: 1, power: 2}
      glass:
        com0: "0000000000000000"
        com1: "0000000000000000"
        com2: "0000000000000000"
        com3: "0000000000000000"
  - bus: S 7C+ B6+ F0+ FC+ C8+ P
  - frames: 2
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - bus: S 7C+ B6+ F0+ FC+ C8+ E8+ 00+ 21+ 43+ 65+ 87+ A9+ CB+ ED+ 0F+ P
  - frames: 1
  - expect:
      glass:
        com0: "0000001011111101"
        com1: "0010110100101101"
        com2: "1001100110011001"
        com3: "0101010101010101"
  - bus: S 7C+ C0+ P
  - frames: 1
  - expect:
      glass:
        com0: "0000000000000000"
        com1: "0000000000000000"
        com2: "0000000000000000"
        com3: "0000000000000000"
