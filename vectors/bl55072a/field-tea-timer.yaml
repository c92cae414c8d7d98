# Written for a BU9796A. It sends no reset and no ADSET.
name: a tea timer trusts the power-on pointer
rules: [bu.reset]
chip: BL55072A
steps:
  - bus: S 7C+ 48+ F5+ 85+ 97+ 67+ P
  - frames: 1
  - expect:
      ram: "FA 1A 9E 6E"
      registers: {pointer: 8}
      glass: {com0: "10101000", com1: "11010111", com2: "10000111", com3: "11011101"}
