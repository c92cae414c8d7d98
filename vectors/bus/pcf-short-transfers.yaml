# P may come before any S, after the address, or after a command that promised another. A repeated S
# starts afresh with an address and commands.
name: early P and repeated S
rules: [bus.abort]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - bus: P
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - bus: S AW+ P
  - bus: S AW+ 84+ P
  - bus: S AW+ 70+ A7+ P  # the pointer load before the early P has counted
  - frames: 1
  - expect: {ram: "0000 5E00"}
  - bus: S AW+ 00+ 12+ Sr AW+ 88+ Sr AW+ 70+ 34+ Sr AW+ Sr AW+ 0C+ 56+ P
  - frames: 1
  - expect: {ram: "8400 5E00 C200 A600"}
  - bus: S AW+ P AW- 00- FF- P  # clocks between P and S are ignored
  # An unfinished data byte stores nothing, not even a column that it completes.
  - bus: S AW+ 00+ 12+ 0b1 P S AW+ E0+ 04+ A7+ 0b1111111 P
  - frames: 1
  - expect: {ram: "8400 5E00 C200 A600"}
