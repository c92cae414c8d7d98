# All four RAM rows differ, so a spare pin that showed its own row would be seen.
name: spare COM pins copy active ones
rules: [pcf.spare-com]
chip: BL55076
also: [BL55066, BL55028]
steps:
  - write: C8 00 12 34 56 78 9A BC DE F0
  - write: "4B"
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "0001111000011110"
      drive: {com1: "840C84", com3: "840C84"}
  - write: "4A"
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0000000111111110"
        com3: "0001111000011110"
      drive: {com0: "0C84", com1: "840C", com2: "0C84", com3: "840C"}
  - write: "49"
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0000000111111110"
        com2: "0000000111111110"
        com3: "0000000111111110"
      drive: {com0: "0C", com1: "0C", com2: "0C", com3: "0C"}
