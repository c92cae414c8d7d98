# The filling-order figure of the datasheets, with the digit 2 (segments a, b, d, e and g). The byte
# is a b f g e c d DP.
name: filling order at 1:2
rules: [pcf.fill]
chip: BL55077
also: [BL55070]
steps:
  - write: E8 60  # sleep off before the first P, whatever the chip powered up with
  - write: C8 00 00*4 FF*4  # eight blank columns, then eight full ones
  - write: CA 04 DA DA
  - frames: 1
  - expect:
      ram: "0000 3211 FEDD FFFF"
      registers: {pointer: 12}
      glass: {com0: "0000101110111111", com1: "0000110011001111"}
  # At 1:4 the other rows show that they were left alone.
  - write: "48"
  - frames: 1
  - expect: {glass: {com2: "0000000011111111", com3: "0000000011111111"}}
