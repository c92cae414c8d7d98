# A pattern and then its inverse, so that every pixel is seen both lit and dark.
name: all 35 columns reach their pins
rules: [pcf.fill]
chip: BL55070
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - write: E0 00 12 34 56 78 9A BC DE F0 21 43 65 87 A9 CB ED 0F F0
  - write: 21 0D  # the last two columns, without running past them
  - frames: 1
  - expect:
      ram: "84C2A6E195D3B7F0482C6A1E593D7B0FF0B"
      glass:
        com0: "00000001111111100000001011111101101"
        com1: "00011110000111100010110100101101101"
        com2: "01100110011001101001100110011001100"
        com3: "10101010101010100101010101010101101"
  - write: E0 00 ED CB A9 87 65 43 21 0F DE BC 9A 78 56 34 12 F0 0F
  - write: 21 F2  # the last two columns, without running past them
  - frames: 1
  - expect:
      ram: "7B3D591E6A2C480FB7D395E1A6C284F00F4"
      glass:
        com0: "11111110000000011111110100000010010"
        com1: "11100001111000011101001011010010010"
        com2: "10011001100110010110011001100110011"
        com3: "01010101010101011010101010101010010"
