name: after power-on, clocks mean nothing until S
rules: [bus.abort]
chip: BL55072A
also: [BL55080]
steps:
  - bus: AW- 80- 00- S AW+ 00+ P
  - reset: power
  - bus: 0b1 AW- 80- 00- S AW+ 00+ P
