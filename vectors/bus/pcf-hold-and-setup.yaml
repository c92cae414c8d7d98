# A target that samples as SCL falls reads the next bit here, and one without a hold time of its own
# sees S or P.
name: SDA may move with the fall of SCL, or just before it
rules: [bus.hold, bus.bit]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
pacing: real
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - frames: 2  # out of power-saving mode, had the chip started in it
  - timing: {speed: 100kHz, hold: 0ns}
  - bus: S AW+ C8+ 00+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+ Sr E0- FF- P
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - timing: {speed: 100kHz, hold: -150ns}
  - bus: S AW+ C8+ 00+ 21+ 43+ 65+ 87+ A9+ CB+ ED+ 0F+ Sr E0- FF- P
  - frames: 1
  - expect:
      glass:
        com0: "0000001011111101"
        com1: "0010110100101101"
        com2: "1001100110011001"
        com3: "0101010101010101"
  - timing: {speed: 100kHz, hold: -300ns}
  - bus: S AW+ C8+ 00+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+ Sr E0- FF- P
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - timing: {speed: 100kHz, setup: 250ns}
  - bus: S AW+ C8+ 00+ 21+ 43+ 65+ 87+ A9+ CB+ ED+ 0F+ Sr E0- FF- P
  - frames: 1
  - expect:
      glass:
        com0: "0000001011111101"
        com1: "0010110100101101"
        com2: "1001100110011001"
        com3: "0101010101010101"
