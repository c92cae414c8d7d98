# They are acknowledged and their C bit counts, but no register moves.
name: opcodes 7C to 7F do nothing
rules: [bus.undefined]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - bus: S AW+ C8+ 84+ FC+ FD+ FE+ 7F+ A7+ P
  - expect:
      ram: "0000 5E00"
      registers: {pointer: 6, display: 1, mux: 4, blink: 0, input_bank: 0, output_bank: 0}
