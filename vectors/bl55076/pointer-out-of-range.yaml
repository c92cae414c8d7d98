# Our choice. Tried with the lowest such value and with a high one.
name: a pointer past the wrap loads 0
rules: [pcf.pointer-range]
chip: BL55076
also: [BL55077, BL55070]
steps:
  - write: 85 28 A7
  - expect: {ram: "5E000000", registers: {pointer: 2, subaddress: 0}}
  - write: 85 3F 12
  - expect: {ram: "84000000", registers: {pointer: 2, subaddress: 0}}
