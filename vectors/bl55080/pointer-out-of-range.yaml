# The pointer is first moved away, so that ignoring the ADSET would show.
name: ADSET 25 to 3F loads 0
rules: [bu.pointer-range]
chip: BL55080
steps:
  - write: F5 00 00*35
  - write: 88 25 A7
  - frames: 1
  - expect:
      ram: "E500000000000000000000000000000000000000000000000000000000000000000000"
      registers: {pointer: 1}
  - write: 88 3F 12
  - frames: 1
  - expect:
      ram: "4800000000000000000000000000000000000000000000000000000000000000000000"
      registers: {pointer: 1}
  - bus: S 7C+ 88+ B0+ Sr 7D+ RN=12 P  # for a read too
