# The chip is at subaddress 6, which would be 3 if A2..A0 were taken in reverse.
name: only the selected chip acknowledges data
rules: [pcf.data-ack]
chip: BL55076
also: [BL55077, BL55066]
subaddress: 6
steps:
  - write: C8 F0 E6 00 00*8
  - bus: S AW+ E0+ 00+ 12- P
  - bus: S AW+ E1+ 02+ 34- P
  - bus: S AW+ E2+ 04+ 56- P
  - bus: S AW+ E3+ 06+ 78- P
  - bus: S AW+ E4+ 08+ 9A- P
  - bus: S AW+ E5+ 0A+ BC- P
  - bus: S AW+ E6+ 0C+ DE+ P
  - bus: S AW+ E7+ 0E+ F0- P
  - frames: 1
  - expect: {ram: "000000000000 B7 00"}
