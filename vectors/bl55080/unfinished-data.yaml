# A column is a whole byte here, so even seven bits store nothing.
name: an unfinished data byte is dropped whole
rules: [bus.abort]
chip: BL55080
steps:
  - write: F5 00 00*8
  - bus: S 7C+ 01+ 0b1 P
  - bus: S 7C+ 02+ 0b11 Sr 7C+ P
  - bus: S 7C+ 03+ 0b111 P
  - bus: S 7C+ 04+ 0b1111 Sr 7C+ P
  - bus: S 7C+ 05+ 0b11111 P
  - bus: S 7C+ 06+ 0b111111 Sr 7C+ P
  - bus: S 7C+ 07+ 0b1111111 P
  - frames: 1
  - expect:
      ram: "00 00 00 00 00 00 00 00"
      glass:
        com0: "00000000"
        com1: "00000000"
        com2: "00000000"
        com3: "00000000"
        com4: "00000000"
        com5: "00000000"
        com6: "00000000"
        com7: "00000000"
  - bus: S AW+ 80+ Sr AR+ R=00 R=00 R=00 R=00 R=00 R=00 R=00 RN=00 P
