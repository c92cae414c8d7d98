# Our choices throughout.
name: where a read leaves the pointer
rules: [bu.read-detail]
chip: BL55072A
steps:
  - write: 00 12 34 56 78 9A BC DE F0 FF
  - write: EC 02 A7
  - bus: S 7C+ 81+ Sr 7D+ R=23 RN=45 P  # from an odd column
  - bus: S 7D+ RN=67 P  # the byte that got no ACK has counted
  - expect: {registers: {pointer: 7}}
  - bus: S 7C+ EC+ 83+ Sr 7D+ R=71 RN=23 P  # across the wrap
  - expect: {registers: {pointer: 3}}
  - bus: S 7C+ 90+ Sr 7D+ 0b1111111 Sr 7D+ 0b1111 P  # unfinished bytes do not count
  - expect: {registers: {pointer: 16}}
  - bus: S 7C+ EC+ 85+ Sr 7D+ R=20 R=20 RN=20 P  # a register repeats
