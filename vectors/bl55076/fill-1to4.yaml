# The filling-order figure of the datasheets, with the digit 2 (segments a, b, d, e and g). The byte
# is a c b DP f e g d.
name: filling order at 1:4
rules: [pcf.fill]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - write: 00 A7
  - frames: 1
  - expect:
      ram: "5E00"
      registers: {pointer: 2}
      glass: {com0: "1000", com1: "0100", com2: "1100", com3: "0100"}
  - write: 00 12 34 56 78 9A BC DE F0
  - frames: 1
  - expect:
      ram: "84C2A6E195D3B7F0"
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
