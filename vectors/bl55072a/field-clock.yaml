# The top bit of each nibble is COM0.
name: a clock lights pixels on COM0 alone
rules: [bu.fill]
chip: BL55072A
steps:
  - bus: S 7C+ EA+ 38+ P
  - bus: S 7C+ 48+ P
  - bus: S 7C+ F0+ A3+ E8+ 00+ 88+ 88+ 88+ 00+ 08+ 80+ 00+ 00+ P
  - bus: S 7C+ C8+ P
  - frames: 1
  - expect:
      registers: {frame_rate: 0, power: 3}
      glass:
        com0: "1111110001100000"
        com1: "0000000000000000"
        com2: "0000000000000000"
        com3: "0000000000000000"
