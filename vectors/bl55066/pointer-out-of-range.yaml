# Our choice. Tried with the lowest such value and with a high one.
name: a pointer past the wrap loads 0
rules: [pcf.pointer-range]
chip: BL55066
also: [BL55028]
steps:
  - write: 85 18 A7
  - expect: {ram: "5E000000", registers: {pointer: 2, subaddress: 0}}
  - write: 85 1F 12
  - expect: {ram: "84000000", registers: {pointer: 2, subaddress: 0}}
