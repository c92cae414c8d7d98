# Each line cuts a byte short with P after 0 to 7 bits and then makes a clean one-byte write. The
# two bytes between P and the next S must be ignored.
name: P is honoured after any number of bits
rules: [bus.abort]
chip: BL55072A
also: [BL55080]
steps:
  - write: 00 00*16  # known RAM to start from
  # Inside the address.
  - bus: S P FF- FF- S AW+ 00+ 12+ P
  - bus: S 0b0 P FF- FF- S AW+ 02+ 34+ P
  - bus: S 0b01 P FF- FF- S AW+ 04+ 56+ P
  - bus: S 0b011 P FF- FF- S AW+ 06+ 78+ P
  - bus: S 0b0111 P FF- FF- S AW+ 08+ 9A+ P
  - bus: S 0b01110 P FF- FF- S AW+ 0A+ BC+ P
  - bus: S 0b011100 P FF- FF- S AW+ 0C+ DE+ P
  - bus: S 0b0111000 P FF- FF- S AW+ 0E+ F0+ P
  - bus: S AW+ 80+ Sr AR+ RN=12 P
  - bus: S AW+ 82+ Sr AR+ RN=34 P
  - bus: S AW+ 84+ Sr AR+ RN=56 P
  - bus: S AW+ 86+ Sr AR+ RN=78 P
  - bus: S AW+ 88+ Sr AR+ RN=9A P
  - bus: S AW+ 8A+ Sr AR+ RN=BC P
  - bus: S AW+ 8C+ Sr AR+ RN=DE P
  - bus: S AW+ 8E+ Sr AR+ RN=F0 P
  # Inside a command.
  - bus: S AW+ P FF- FF- S AW+ 00+ 21+ P
  - bus: S AW+ 0b0 P FF- FF- S AW+ 02+ 43+ P
  - bus: S AW+ 0b01 P FF- FF- S AW+ 04+ 65+ P
  - bus: S AW+ 0b010 P FF- FF- S AW+ 06+ 87+ P
  - bus: S AW+ 0b0100 P FF- FF- S AW+ 08+ A9+ P
  - bus: S AW+ 0b01000 P FF- FF- S AW+ 0A+ CB+ P
  - bus: S AW+ 0b010000 P FF- FF- S AW+ 0C+ ED+ P
  - bus: S AW+ 0b0100000 P FF- FF- S AW+ 0E+ 0F+ P
  - bus: S AW+ 80+ Sr AR+ RN=21 P
  - bus: S AW+ 82+ Sr AR+ RN=43 P
  - bus: S AW+ 84+ Sr AR+ RN=65 P
  - bus: S AW+ 86+ Sr AR+ RN=87 P
  - bus: S AW+ 88+ Sr AR+ RN=A9 P
  - bus: S AW+ 8A+ Sr AR+ RN=CB P
  - bus: S AW+ 8C+ Sr AR+ RN=ED P
  - bus: S AW+ 8E+ Sr AR+ RN=0F P
  # Inside a data byte, aimed at column 28.
  - bus: S AW+ 1C+ P FF- FF- S AW+ 00+ 12+ P
  - bus: S AW+ 1C+ 0b1 P FF- FF- S AW+ 02+ 34+ P
  - bus: S AW+ 1C+ 0b11 P FF- FF- S AW+ 04+ 56+ P
  - bus: S AW+ 1C+ 0b111 P FF- FF- S AW+ 06+ 78+ P
  - bus: S AW+ 1C+ 0b1111 P FF- FF- S AW+ 08+ 9A+ P
  - bus: S AW+ 1C+ 0b11111 P FF- FF- S AW+ 0A+ BC+ P
  - bus: S AW+ 1C+ 0b111111 P FF- FF- S AW+ 0C+ DE+ P
  - bus: S AW+ 1C+ 0b1111111 P FF- FF- S AW+ 0E+ F0+ P
  - bus: S AW+ 80+ Sr AR+ RN=12 P
  - bus: S AW+ 82+ Sr AR+ RN=34 P
  - bus: S AW+ 84+ Sr AR+ RN=56 P
  - bus: S AW+ 86+ Sr AR+ RN=78 P
  - bus: S AW+ 88+ Sr AR+ RN=9A P
  - bus: S AW+ 8A+ Sr AR+ RN=BC P
  - bus: S AW+ 8C+ Sr AR+ RN=DE P
  - bus: S AW+ 8E+ Sr AR+ RN=F0 P
