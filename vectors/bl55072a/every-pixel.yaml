# The first bit on the wire is COM0, and a byte is two columns. A pattern and then its inverse, so
# that every pixel is seen both lit and dark.
name: all 36 columns reach their pins
rules: [bu.fill]
chip: BL55072A
steps:
  - write: C8 00 12 34 56 78 9A BC DE F0 21 43 65 87 A9 CB ED 0F F0 DE
  - frames: 1
  - expect:
      ram: "84C2A6E195D3B7F0482C6A1E593D7B0FF0B7"
      glass:
        com0: "000000011111111000000010111111011011"
        com1: "000111100001111000101101001011011011"
        com2: "011001100110011010011001100110011001"
        com3: "101010101010101001010101010101011010"
  - write: C8 00 ED CB A9 87 65 43 21 0F DE BC 9A 78 56 34 12 F0 0F 21
  - frames: 1
  - expect:
      ram: "7B3D591E6A2C480FB7D395E1A6C284F00F48"
      glass:
        com0: "111111100000000111111101000000100100"
        com1: "111000011110000111010010110100100100"
        com2: "100110011001100101100110011001100110"
        com3: "010101010101010110101010101010100101"
