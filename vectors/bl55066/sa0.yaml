# With SA0 high the chip answers at 7E, and 7C belongs to somebody else.
name: SA0 moves the address up by one
rules: [bus.foreign]
chip: BL55066
sa0: 1
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - bus: S 7E+ 00+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+ P
  - bus: S 7C- 00- FF-*8 P
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
