# They are acknowledged and their C bit counts, but no register moves.
name: opcodes 61 to 67 select no other device
rules: [bus.undefined]
chip: BL55028
steps:
  - bus: S 7C+ 84+ E1+ E2+ E3+ E4+ E5+ E6+ 67+ A7+ P
  - expect: {ram: "0000 5E00", registers: {pointer: 6, subaddress: 0}}
