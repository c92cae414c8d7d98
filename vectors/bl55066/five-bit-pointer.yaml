# They are acknowledged and their C bit counts, but no register moves.
name: opcodes 20 to 3F do not load the pointer
rules: [bus.undefined]
chip: BL55066
steps:
  - bus: S 7C+ 84+ A0+ A1+ B7+ BF+ 22+ A7+ P
  - expect: {ram: "0000 5E00", registers: {pointer: 6}}
