# Our choice. Real RAM starts with anything in it.
name: RAM powers up blank
rules: [ram.power-on]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: "48"
  - frames: 1
  - expect:
      ram: "0000000000000000000"
      glass:
        com0: "0000000000000000000"
        com1: "0000000000000000000"
        com2: "0000000000000000000"
        com3: "0000000000000000000"
  - write: 00 FF*9
  - reset: power
  - expect: {ram: "0000000000000000000"}
