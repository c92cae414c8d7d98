# Nothing warms the bus up, and the second power-on comes in the middle of a byte.
name: the first transfer after power-on is not off by a bit
rules: [bus.frame, bu.reset]
chip: BL55072A
also: [BL55080]
steps:
  - bus: S AW+ 00+ 12+ 34+ P
  - bus: S AW+ 80+ Sr AR+ R=12 RN=34 P
  - bus: S AW+ 0b101
  - reset: power
  - bus: S AW+ 00+ A7+ 9D+ P
  - bus: S AW+ 80+ Sr AR+ R=A7 RN=9D P
