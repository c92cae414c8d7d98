# They are acknowledged and their C bit counts, but no register moves.
name: opcodes 7C to 7F do nothing
rules: [bus.undefined]
chip: BL55080
steps:
  - bus: S 7C+ F5+ 82+ FC+ FD+ FE+ 7F+ A7+ P
  - expect: {ram: "00 00 E5 00", registers: {pointer: 3, display: 1, all_on: 0, all_off: 0}}
