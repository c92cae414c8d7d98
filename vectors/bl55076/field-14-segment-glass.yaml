# Written for a PCF8576D. The master also gives one clock too many after its first transfer.
name: a 14-segment display driven without any P
rules: [bus.commit, bus.abort]
chip: BL55076
steps:
  - bus: S 70+ 48+ 0b1
  - bus: S 70+ E0+ 00+ 27+ 16+ 90+ 81+ 26+ 81+ 16+ 05+ 4E+ 86+
  - bus: 18+ 46+ 10+ 00+ 00+ 00+ 00+ 20+ 86+ 46+
  - frames: 1
  - expect:
      ram: "4E 86 90 18 46 18 86 0A 27 16 81 26 80 00 00 00 00 40 16 26"
      glass: {com0: "0000101000100000011001000000000000001000"}
