# P may come before any S, after the address, or after a command that promised another. A repeated S
# starts afresh with an address and commands. 40 is a harmless command on both parts.
name: early P and repeated S
rules: [bus.abort]
chip: BL55072A
also: [BL55080]
steps:
  - bus: P
  - bus: S AW+ P
  - bus: S AW+ 84+ P
  - bus: S AW+ 40+ A7+ P  # the ADSET before the early P has counted
  - bus: S AW+ 84+ Sr AR+ RN=A7 P
  - bus: S AW+ 00+ 12+ Sr AW+ 88+ Sr AW+ 40+ 34+ Sr AW+ Sr AW+ 0C+ 56+ P
  - bus: S AW+ 80+ Sr AR+ RN=12 P
  - bus: S AW+ 88+ Sr AR+ RN=34 P
  - bus: S AW+ 8C+ Sr AR+ RN=56 P
  - bus: S AW+ P AW- 00- P  # clocks between P and S are ignored
