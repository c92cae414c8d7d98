name: after power-on, clocks mean nothing until S
rules: [bus.abort]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - bus: AW- 80- 00- S AW+ 00+ P
  - reset: power
  - bus: 0b1 AW- 80- 00- S AW+ 00+ P
