# None of them touches RAM.
name: display off beats all off, which beats all on, which beats RAM
rules: [bu.priority]
chip: BL55080
steps:
  - write: F5 00 12 34 56 78 9A BC DE F0
  - write: "7A"  # all on
  - frames: 1
  - expect:
      glass:
        com0: "11111111111111111111111111111111111"
        com1: "11111111111111111111111111111111111"
        com2: "11111111111111111111111111111111111"
        com3: "11111111111111111111111111111111111"
        com4: "11111111111111111111111111111111111"
        com5: "11111111111111111111111111111111111"
        com6: "11111111111111111111111111111111111"
        com7: "11111111111111111111111111111111111"
  - write: "7B"  # both
  - frames: 1
  - expect:
      glass:
        com0: "00000000"
        com1: "00000000"
        com2: "00000000"
        com3: "00000000"
        com4: "00000000"
        com5: "00000000"
        com6: "00000000"
        com7: "00000000"
  - write: "79"  # all off
  - frames: 1
  - expect:
      glass:
        com0: "00000000"
        com1: "00000000"
        com2: "00000000"
        com3: "00000000"
        com4: "00000000"
        com5: "00000000"
        com6: "00000000"
        com7: "00000000"
  - write: F4 7A  # all on, but the display is off
  - frames: 1
  - expect:
      glass:
        com0: "00000000"
        com1: "00000000"
        com2: "00000000"
        com3: "00000000"
        com4: "00000000"
        com5: "00000000"
        com6: "00000000"
        com7: "00000000"
  - write: F5 78
  - frames: 1
  - expect:
      ram: "48 2C 6A 1E 59 3D 7B 0F"
      glass:
        com0: "00001111"
        com1: "00110011"
        com2: "01010101"
        com3: "11111111"
        com4: "00011110"
        com5: "01100110"
        com6: "10101010"
        com7: "00000000"
  # RAM can be written meanwhile.
  - write: FA 00 21
  - write: F9 01 43
  - bus: S AW+ F8+ 80+ Sr AR+ R=21 RN=43 P
