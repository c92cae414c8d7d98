# A pattern and then its inverse, so that every pixel is seen both lit and dark.
name: all 19 columns reach their pins
rules: [pcf.fill]
chip: BL55028
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - write: E0 00 12 34 56 78 9A BC DE F0 21
  - write: 11 14  # the last two columns, without running past them
  - frames: 1
  - expect:
      ram: "84C2A6E195D3B7F0482"
      glass:
        com0: "0000000111111110000"
        com1: "0001111000011110001"
        com2: "0110011001100110100"
        com3: "1010101010101010010"
  - write: E0 00 ED CB A9 87 65 43 21 0F DE
  - write: 11 EB  # the last two columns, without running past them
  - frames: 1
  - expect:
      ram: "7B3D591E6A2C480FB7D"
      glass:
        com0: "1111111000000001111"
        com1: "1110000111100001110"
        com2: "1001100110011001011"
        com3: "0101010101010101101"
