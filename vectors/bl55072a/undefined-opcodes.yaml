# They are acknowledged and their C bit counts, but no register moves.
name: opcodes 60 to 67 and 78 to 7B do nothing
rules: [bus.undefined]
chip: BL55072A
steps:
  - bus: S 7C+ C8+ 84+ E0+ E1+ E2+ E3+ E4+ E5+ E6+ E7+ F8+ F9+ FA+ 7B+ A7+ P
  - expect:
      ram: "0000 5E00"
      registers:
        pointer: 6
        pointer_msb: 0
        display: 1
        external_clock: 0
        blink: 0
        all_on: 0
        all_off: 0
