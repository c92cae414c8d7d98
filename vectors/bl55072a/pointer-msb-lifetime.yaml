# Our choice, made so that firmware seen in the field works.
name: bit 5 lasts until a P
rules: [bu.pointer-msb-life]
chip: BL55072A
steps:
  - write: EC 80 02 A7  # a second ADSET still has it
  - bus: S 7C+ EC+ Sr 7C+ 00+ 34+  # so does one after a repeated S
  - expect: {ram: {32: "C25E"}, registers: {pointer_msb: 1}}
  - bus: Sr E0- P  # anybody's P ends it
  - expect: {registers: {pointer_msb: 0}}
  - write: 00 12
  - expect: {ram: {0: "84", 32: "C25E"}}
