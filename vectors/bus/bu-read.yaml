# The bytes are asymmetric, so a reversed bit or nibble order shows.
name: RAM reads back in the order it was written
rules: [bu.read]
chip: BL55072A
also: [BL55080]
steps:
  - write: 00 12 34 56 78 9A BC DE F0 21 43 65 87 A9 CB ED 0F
  - bus: S AW+ 80+ Sr AR+ R=12 R=34 R=56 R=78 R=9A R=BC R=DE RN=F0 P
  - write: "00"
  - bus: S AR+ R=12 R=34 RN=56 P  # the pointer may be set in a transfer of its own
  - write: 0A A7 01 80
  - bus: S AW+ 8A+ Sr AR+ R=A7 R=01 RN=80 P
  - bus: S AW+ 80+ Sr AR+ R=12 RN=34 P  # reading has changed nothing
