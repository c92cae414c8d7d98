# Each runs on its own oscillator and ignores the other's traffic.
name: a PCF chip and a BU chip share a bus
rules: [pcf.cascade, bus.foreign]
devices:
  - {chip: BL55070}
  - {chip: BL55072A}
steps:
  - bus: S 70+ C8+ 00+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+ Sr 7C+ C8+ 00+
  - bus: 21+ 43+ 65+ 87+ A9+ CB+ ED+ 0F+ P
  - bus: S 7C+ 80+ Sr 7D+ R=21 RN=43 Sr 71- RN=FF P
  - frames: 3
  - expect:
      device: 0
      ram: "84C2A6E195D3B7F0"
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - expect:
      device: 1
      ram: "482C6A1E593D7B0F"
      glass:
        com0: "0000001011111101"
        com1: "0010110100101101"
        com2: "1001100110011001"
        com3: "0101010101010101"
