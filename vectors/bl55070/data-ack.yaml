# Every data byte is acknowledged, at 1:4 and at 1:3.
name: a part without address pins acknowledges data for subaddress 0
rules: [pcf.data-ack]
chip: BL55070
also: [BL55028]
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - bus: S AW+ CB+ E0+ 00+ 9D+*5 P
  - bus: S AW+ C8+ E0+ 00+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+ P
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
