# A pattern and then its inverse, so that every pixel is seen both lit and dark.
name: all 24 columns reach their pins
rules: [pcf.fill]
chip: BL55066
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - write: E0 00 12 34 56 78 9A BC DE F0 21 43 65 87
  - frames: 1
  - expect:
      ram: "84C2A6E195D3B7F0482C6A1E"
      glass:
        com0: "000000011111111000000010"
        com1: "000111100001111000101101"
        com2: "011001100110011010011001"
        com3: "101010101010101001010101"
  - write: E0 00 ED CB A9 87 65 43 21 0F DE BC 9A 78
  - frames: 1
  - expect:
      ram: "7B3D591E6A2C480FB7D395E1"
      glass:
        com0: "111111100000000111111101"
        com1: "111000011110000111010010"
        com2: "100110011001100101100110"
        com3: "010101010101010110101010"
