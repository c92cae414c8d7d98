# The byte after the last one read is 00. A chip that began to send it would block the P.
name: the chip lets go of SDA after a NACK
rules: [bu.read]
chip: BL55072A
also: [BL55080]
steps:
  - write: 00 A7 00 00
  - bus: S AW+ 80+ Sr AR+ RN=A7 P
  - bus: S AW+ 80+ Sr AR+ RN=A7 R=FF RN=FF P  # more clocks bring nothing, even with an ACK
  - bus: S AW+ 80+ Sr AR+ RN=A7 Sr AW+ 00+ 12+ P
  - bus: S AW+ 80+ Sr AR+ R=12 R=00 RN=00 P
  - bus: S AW+ 80+ Sr AR+ RN=12 AW- 00- AR- R=FF P  # nor does an address without S
