# The filling-order figure of the datasheets, with the digit 2 (segments a, b, d, e and g). The byte
# is c b a f g e d DP.
name: filling order in static mode
rules: [pcf.fill]
chip: BL55077
also: [BL55070]
steps:
  - write: E8 60  # sleep off before the first P, whatever the chip powered up with
  - write: C8 00 00*4 FF*4  # eight blank columns, then eight full ones
  - write: C9 00 6E 6E
  - frames: 1
  - expect:
      ram: "01101110 EFFEFFFE"
      registers: {pointer: 16}
      glass: {com0: "0110111001101110"}
  # At 1:4 the other rows show that they were left alone.
  - write: "48"
  - frames: 1
  - expect:
      glass: {com1: "0000000011111111", com2: "0000000011111111", com3: "0000000011111111"}
