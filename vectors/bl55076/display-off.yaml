# Data written in the dark shows once the display is back. The idle level of 12 is our choice.
name: display off lights nothing and keeps RAM
rules: [pcf.off]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - write: 00 12 34 56 78 9A BC DE F0
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - write: "40"
  - frames: 1
  - expect:
      ram: "84C2A6E195D3B7F0"
      glass:
        com0: "0000000000000000"
        com1: "0000000000000000"
        com2: "0000000000000000"
        com3: "0000000000000000"
      drive: {com0: "CCCCCCCC", com3: "CCCCCCCC", seg0: "CCCCCCCC"}
  - write: 00 21 43 65 87
  - frames: 1
  - expect:
      glass:
        com0: "0000000000000000"
        com1: "0000000000000000"
        com2: "0000000000000000"
        com3: "0000000000000000"
  - write: "48"
  - frames: 1
  - expect:
      glass:
        com0: "0000001011111110"
        com1: "0010110100011110"
        com2: "1001100101100110"
        com3: "0101010110101010"
