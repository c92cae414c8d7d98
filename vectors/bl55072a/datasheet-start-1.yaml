# As printed, its step 9 selects the external clock, so one is supplied. Open bits are sent as 0.
name: the first start sequence of the datasheet
rules: [bu.soft-reset, bu.clock]
chip: BL55072A
external_clock: 40.96kHz
steps:
  - bus: P
  - bus: S 7C+ EA+ F0+ A2+ E9+ 00+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+
  - bus: 21+ 43+ 65+ 87+ A9+ CB+ ED+ 0F+ F0+ DE+ P
  - bus: S 7C+ C8+ P
  - frames: 2
  - expect:
      ram: "84C2A6E195D3B7F0482C6A1E593D7B0FF0B7"
      registers: {external_clock: 1, power: 2, pointer: 0}
      glass:
        com0: "000000011111111000000010111111011011"
        com1: "000111100001111000101101001011011011"
        com2: "011001100110011010011001100110011001"
        com3: "101010101010101001010101010101011010"
