# Our choices throughout.
name: where a read leaves the pointer
rules: [bu.read-detail]
chip: BL55080
steps:
  - write: 22 A7 12 34 FF
  - bus: S 7C+ A2+ Sr 7D+ R=A7 RN=12 P  # across the wrap
  - bus: S 7D+ RN=34 P  # the byte that got no ACK has counted
  - bus: S 7D+ 0b1111111 P  # an unfinished byte does not
  - expect: {registers: {pointer: 2}}
  - bus: S 7C+ A4+ Sr 7D+ R=28 R=28 RN=28 P  # a register repeats
