# None of them touches RAM.
name: display off beats all off, which beats all on, which beats RAM
rules: [bu.priority]
chip: BL55072A
steps:
  - write: C8 00 12 34 56 78 9A BC DE F0
  - write: "7E"  # all on
  - frames: 1
  - expect:
      glass:
        com0: "111111111111111111111111111111111111"
        com1: "111111111111111111111111111111111111"
        com2: "111111111111111111111111111111111111"
        com3: "111111111111111111111111111111111111"
  - write: "7F"  # both
  - frames: 1
  - expect:
      glass:
        com0: "0000000000000000"
        com1: "0000000000000000"
        com2: "0000000000000000"
        com3: "0000000000000000"
  - write: "7D"  # all off
  - frames: 1
  - expect:
      glass:
        com0: "0000000000000000"
        com1: "0000000000000000"
        com2: "0000000000000000"
        com3: "0000000000000000"
  - write: C0 7E  # all on, but the display is off
  - frames: 1
  - expect:
      glass:
        com0: "0000000000000000"
        com1: "0000000000000000"
        com2: "0000000000000000"
        com3: "0000000000000000"
  - write: C8 7C
  - frames: 1
  - expect:
      ram: "84C2A6E195D3B7F0"
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  # RAM can be written meanwhile.
  - write: FE 00 21
  - write: FD 02 43
  - bus: S AW+ FC+ 80+ Sr AR+ R=21 RN=43 P
