# The pointer is first moved away, so that ignoring the ADSET would show.
name: ADSET 26 to 3F loads 0
rules: [bu.pointer-range]
chip: BL55072A
steps:
  - write: C8 00 00*18
  - write: 88 EC 06 A7
  - frames: 1
  - expect: {ram: "5E0000000000000000000000000000000000", registers: {pointer: 2}}
  - write: E8 88 EC 1F 12
  - frames: 1
  - expect: {ram: "840000000000000000000000000000000000", registers: {pointer: 2}}
  - bus: S 7C+ E8+ 88+ EC+ 90+ Sr 7D+ RN=12 P  # for a read too
