# S and P raise SCL too. After seven bits, that rise must not pass for the eighth.
name: a bit counts only once its clock has fallen
rules: [bus.bit]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - write: 00 12 34 56 78 9A BC DE F0
  - bus: S AW+ 0b0100000 P  # one more bit would make 40, display off
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - bus: S AW+ 0b0100000 Sr AW+ P  # or 41, off and static
  - frames: 1
  - expect:
      registers: {display: 1, mux: 4}
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  # A pause inside a byte loses no bit. This is A7, and then its ACK clock.
  - bus: S AW+ 00+ 0b101
  - wait: 2ms
  - bus: 0b00111 0b1 12+ P
  - frames: 1
  - expect: {ram: "5E84A6E1"}
