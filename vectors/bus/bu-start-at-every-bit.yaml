# Each line cuts a byte short with S after 0 to 7 bits and then makes a clean one-byte write.
name: S is honoured after any number of bits
rules: [bus.abort]
chip: BL55072A
also: [BL55080]
steps:
  - write: 00 00*16  # known RAM to start from
  # Inside the address.
  - bus: S Sr AW+ 00+ 12+ P
  - bus: S 0b0 Sr AW+ 02+ 34+ P
  - bus: S 0b01 Sr AW+ 04+ 56+ P
  - bus: S 0b011 Sr AW+ 06+ 78+ P
  - bus: S 0b0111 Sr AW+ 08+ 9A+ P
  - bus: S 0b01110 Sr AW+ 0A+ BC+ P
  - bus: S 0b011100 Sr AW+ 0C+ DE+ P
  - bus: S 0b0111000 Sr AW+ 0E+ F0+ P
  - bus: S AW+ 80+ Sr AR+ RN=12 P
  - bus: S AW+ 82+ Sr AR+ RN=34 P
  - bus: S AW+ 84+ Sr AR+ RN=56 P
  - bus: S AW+ 86+ Sr AR+ RN=78 P
  - bus: S AW+ 88+ Sr AR+ RN=9A P
  - bus: S AW+ 8A+ Sr AR+ RN=BC P
  - bus: S AW+ 8C+ Sr AR+ RN=DE P
  - bus: S AW+ 8E+ Sr AR+ RN=F0 P
  # Inside a command.
  - bus: S AW+ Sr AW+ 00+ 21+ P
  - bus: S AW+ 0b0 Sr AW+ 02+ 43+ P
  - bus: S AW+ 0b01 Sr AW+ 04+ 65+ P
  - bus: S AW+ 0b010 Sr AW+ 06+ 87+ P
  - bus: S AW+ 0b0100 Sr AW+ 08+ A9+ P
  - bus: S AW+ 0b01000 Sr AW+ 0A+ CB+ P
  - bus: S AW+ 0b010000 Sr AW+ 0C+ ED+ P
  - bus: S AW+ 0b0100000 Sr AW+ 0E+ 0F+ P
  - bus: S AW+ 80+ Sr AR+ RN=21 P
  - bus: S AW+ 82+ Sr AR+ RN=43 P
  - bus: S AW+ 84+ Sr AR+ RN=65 P
  - bus: S AW+ 86+ Sr AR+ RN=87 P
  - bus: S AW+ 88+ Sr AR+ RN=A9 P
  - bus: S AW+ 8A+ Sr AR+ RN=CB P
  - bus: S AW+ 8C+ Sr AR+ RN=ED P
  - bus: S AW+ 8E+ Sr AR+ RN=0F P
  # Inside a data byte, aimed at column 28.
  - bus: S AW+ 1C+ Sr AW+ 00+ 12+ P
  - bus: S AW+ 1C+ 0b1 Sr AW+ 02+ 34+ P
  - bus: S AW+ 1C+ 0b11 Sr AW+ 04+ 56+ P
  - bus: S AW+ 1C+ 0b111 Sr AW+ 06+ 78+ P
  - bus: S AW+ 1C+ 0b1111 Sr AW+ 08+ 9A+ P
  - bus: S AW+ 1C+ 0b11111 Sr AW+ 0A+ BC+ P
  - bus: S AW+ 1C+ 0b111111 Sr AW+ 0C+ DE+ P
  - bus: S AW+ 1C+ 0b1111111 Sr AW+ 0E+ F0+ P
  - bus: S AW+ 80+ Sr AR+ RN=12 P
  - bus: S AW+ 82+ Sr AR+ RN=34 P
  - bus: S AW+ 84+ Sr AR+ RN=56 P
  - bus: S AW+ 86+ Sr AR+ RN=78 P
  - bus: S AW+ 88+ Sr AR+ RN=9A P
  - bus: S AW+ 8A+ Sr AR+ RN=BC P
  - bus: S AW+ 8C+ Sr AR+ RN=DE P
  - bus: S AW+ 8E+ Sr AR+ RN=F0 P
