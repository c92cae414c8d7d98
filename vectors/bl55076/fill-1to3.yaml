# The filling-order figure of the datasheets, with the digit 2 (segments a, b, d, e and g). The byte
# is b DP c a d g f e. It is one bit short of three columns, so row 2 of the third keeps its value.
name: filling order at 1:3
rules: [pcf.fill]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - write: C8 00 00*4 FF*4  # eight blank columns, then eight full ones
  - write: CB 02 9D*4
  - frames: 1
  - expect:
      ram: "00 172 172 9FE 9FE FF"
      registers: {pointer: 14}
      glass: {com0: "0011011011011011", com1: "0001101101101111", com2: "0001001001101111"}
  # At 1:4 the other rows show that they were left alone.
  - write: "48"
  - frames: 1
  - expect: {glass: {com3: "0000000011111111"}}
