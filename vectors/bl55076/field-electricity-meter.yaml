# An even column is the high nibble of a byte, with its top bit on COM0.
name: an electricity meter on mains, on battery and off
rules: [pcf.commands, pcf.fill]
chip: BL55076
steps:
  - bus: S 70+ E0+ C8+ 70+ P
  - bus: S 70+ E0+ 00+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+ P
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - bus: S 70+ E0+ D8+ 70+ P  # on battery
  - frames: 1
  - expect:
      registers: {low_power: 1}
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - bus: S 70+ E0+ D0+ 70+ P  # off
  - frames: 1
  - expect:
      registers: {display: 0}
      glass:
        com0: "0000000000000000"
        com1: "0000000000000000"
        com2: "0000000000000000"
        com3: "0000000000000000"
