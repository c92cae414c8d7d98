# They are acknowledged and their C bit counts, but no register moves.
name: the sleep opcodes are undefined on parts without sleep
rules: [bus.undefined]
chip: BL55076
also: [BL55066, BL55028]
steps:
  - bus: S AW+ C8+ E8+ E9+ EA+ EB+ ED+ EE+ EF+ 6C+ A7+ P
  - frames: 1
  - expect:
      registers: {sleep: 0, asleep: 0, subaddress: 0}
      glass: {com0: "10", com1: "01", com2: "11", com3: "01"}
