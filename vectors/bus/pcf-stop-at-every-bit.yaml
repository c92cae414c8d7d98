# Each line cuts a byte short with P after 0 to 7 bits and then makes a clean one-byte write. The
# two bytes between P and the next S must be ignored.
name: P is honoured after any number of bits
rules: [bus.abort]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  # Inside the address.
  - bus: S P FF- FF- S AW+ E0+ 00+ 12+ P
  - bus: S 0b0 P FF- FF- S AW+ E0+ 02+ 34+ P
  - bus: S 0b01 P FF- FF- S AW+ E0+ 04+ 56+ P
  - bus: S 0b011 P FF- FF- S AW+ E0+ 06+ 78+ P
  - bus: S 0b0111 P FF- FF- S AW+ E0+ 08+ 9A+ P
  - bus: S 0b01110 P FF- FF- S AW+ E0+ 0A+ BC+ P
  - bus: S 0b011100 P FF- FF- S AW+ E0+ 0C+ DE+ P
  - bus: S 0b0111000 P FF- FF- S AW+ E0+ 0E+ F0+ P
  - frames: 1
  - expect: {ram: "84C2A6E195D3B7F0 00", registers: {display: 1, mux: 4}}
  # Inside a command.
  - bus: S AW+ P FF- FF- S AW+ E0+ 00+ 21+ P
  - bus: S AW+ 0b0 P FF- FF- S AW+ E0+ 02+ 43+ P
  - bus: S AW+ 0b01 P FF- FF- S AW+ E0+ 04+ 65+ P
  - bus: S AW+ 0b010 P FF- FF- S AW+ E0+ 06+ 87+ P
  - bus: S AW+ 0b0100 P FF- FF- S AW+ E0+ 08+ A9+ P
  - bus: S AW+ 0b01000 P FF- FF- S AW+ E0+ 0A+ CB+ P
  - bus: S AW+ 0b010000 P FF- FF- S AW+ E0+ 0C+ ED+ P
  - bus: S AW+ 0b0100000 P FF- FF- S AW+ E0+ 0E+ 0F+ P
  - frames: 1
  - expect: {ram: "482C6A1E593D7B0F 00", registers: {display: 1, mux: 4}}
  # Inside a data byte, aimed at column 16.
  - bus: S AW+ 10+ P FF- FF- S AW+ E0+ 00+ 12+ P
  - bus: S AW+ 10+ 0b1 P FF- FF- S AW+ E0+ 02+ 34+ P
  - bus: S AW+ 10+ 0b11 P FF- FF- S AW+ E0+ 04+ 56+ P
  - bus: S AW+ 10+ 0b111 P FF- FF- S AW+ E0+ 06+ 78+ P
  - bus: S AW+ 10+ 0b1111 P FF- FF- S AW+ E0+ 08+ 9A+ P
  - bus: S AW+ 10+ 0b11111 P FF- FF- S AW+ E0+ 0A+ BC+ P
  - bus: S AW+ 10+ 0b111111 P FF- FF- S AW+ E0+ 0C+ DE+ P
  - bus: S AW+ 10+ 0b1111111 P FF- FF- S AW+ E0+ 0E+ F0+ P
  - frames: 1
  - expect: {ram: "84C2A6E195D3B7F0 00", registers: {display: 1, mux: 4}}
