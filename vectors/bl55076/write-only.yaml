# The address with R/W set is treated like any other address.
name: a read gets no answer
rules: [pcf.write-only]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - write: 00 12 34 56 78 9A BC DE F0
  - bus: S AR- R=FF RN=FF P
  - bus: S AW+ 80+ Sr AR- 00- FF- FF- P  # nor is it taken for a write
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
