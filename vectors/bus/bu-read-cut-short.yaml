# The byte is FF, so the chip leaves SDA free for the master. Zeros follow it, which a chip that
# went on sending would put on the wire.
name: S and P are honoured inside a byte being read
rules: [bus.abort]
chip: BL55072A
also: [BL55080]
steps:
  - write: 00 FF 00 00
  - write: 08 A7
  - bus: S AW+ 80+ Sr AR+ P FF- FF- S AW+ 88+ Sr AR+ RN=A7 P
  - bus: S AW+ 80+ Sr AR+ 0b1 P FF- FF- S AW+ 88+ Sr AR+ RN=A7 P
  - bus: S AW+ 80+ Sr AR+ 0b11 P FF- FF- S AW+ 88+ Sr AR+ RN=A7 P
  - bus: S AW+ 80+ Sr AR+ 0b111 P FF- FF- S AW+ 88+ Sr AR+ RN=A7 P
  - bus: S AW+ 80+ Sr AR+ 0b1111 P FF- FF- S AW+ 88+ Sr AR+ RN=A7 P
  - bus: S AW+ 80+ Sr AR+ 0b11111 P FF- FF- S AW+ 88+ Sr AR+ RN=A7 P
  - bus: S AW+ 80+ Sr AR+ 0b111111 P FF- FF- S AW+ 88+ Sr AR+ RN=A7 P
  - bus: S AW+ 80+ Sr AR+ 0b1111111 P FF- FF- S AW+ 88+ Sr AR+ RN=A7 P
  - bus: S AW+ 80+ Sr AR+ Sr AW+ 88+ Sr AR+ RN=A7 P
  - bus: S AW+ 80+ Sr AR+ 0b1 Sr AW+ 88+ Sr AR+ RN=A7 P
  - bus: S AW+ 80+ Sr AR+ 0b11 Sr AW+ 88+ Sr AR+ RN=A7 P
  - bus: S AW+ 80+ Sr AR+ 0b111 Sr AW+ 88+ Sr AR+ RN=A7 P
  - bus: S AW+ 80+ Sr AR+ 0b1111 Sr AW+ 88+ Sr AR+ RN=A7 P
  - bus: S AW+ 80+ Sr AR+ 0b11111 Sr AW+ 88+ Sr AR+ RN=A7 P
  - bus: S AW+ 80+ Sr AR+ 0b111111 Sr AW+ 88+ Sr AR+ RN=A7 P
  - bus: S AW+ 80+ Sr AR+ 0b1111111 Sr AW+ 88+ Sr AR+ RN=A7 P
