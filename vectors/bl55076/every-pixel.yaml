# A pattern and then its inverse, so that every pixel is seen both lit and dark.
name: all 40 columns reach their pins
rules: [pcf.fill]
chip: BL55076
also: [BL55077]
steps:
  # A part with sleep may drop off at the first P, so a second transfer makes sure it is awake.
  - write: "60"
  - write: "60"
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - write: E0 00 12 34 56 78 9A BC DE F0 21 43 65 87 A9 CB ED 0F F0 DE BC 9A
  - frames: 1
  - expect:
      ram: "84C2A6E195D3B7F0482C6A1E593D7B0FF0B7D395"
      glass:
        com0: "0000000111111110000000101111110110111111"
        com1: "0001111000011110001011010010110110110100"
        com2: "0110011001100110100110011001100110011001"
        com3: "1010101010101010010101010101010110101010"
  - write: E0 00 ED CB A9 87 65 43 21 0F DE BC 9A 78 56 34 12 F0 0F 21 43 65
  - frames: 1
  - expect:
      ram: "7B3D591E6A2C480FB7D395E1A6C284F00F482C6A"
      glass:
        com0: "1111111000000001111111010000001001000000"
        com1: "1110000111100001110100101101001001001011"
        com2: "1001100110011001011001100110011001100110"
        com3: "0101010101010101101010101010101001010101"
