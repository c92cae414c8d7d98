# S and P raise SCL too. After seven bits, that rise must not pass for the eighth.
name: a bit counts only once its clock has fallen
rules: [bus.bit]
chip: BL55072A
also: [BL55080]
steps:
  - write: 00 12 34 56 78 9A BC DE F0
  - bus: S AW+ 80+ 0b0000001 P  # one more bit would make ADSET 02
  - bus: S AR+ RN=12 P
  - bus: S AW+ 80+ 0b0000001 Sr AR+ RN=12 P  # or ADSET 03
  # A pause inside a byte loses no bit. This is A7, and then its ACK clock.
  - bus: S AW+ 00+ 0b101
  - wait: 2ms
  - bus: 0b00111 0b1 9D+ P
  - bus: S AW+ 80+ Sr AR+ R=A7 R=9D RN=56 P
