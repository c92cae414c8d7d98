# Each opcode of this part, with every value of its fields.
name: every defined command is acknowledged
rules: [bus.command-ack]
chip: BL55072A
steps:
  # ADSET.
  - bus: S AW+ 80+ 81+ 82+ 83+ 84+ 85+ 86+ 87+ 88+ 89+ 8A+ 8B+ 8C+ 8D+ 8E+ 8F+ P
  - bus: S AW+ 90+ 91+ 92+ 93+ 94+ 95+ 96+ 97+ 98+ 99+ 9A+ 9B+ 9C+ 9D+ 9E+ 9F+ P
  # DISCTL.
  - bus: S AW+ A0+ A1+ A2+ A3+ A4+ A5+ A6+ A7+ A8+ A9+ AA+ AB+ AC+ AD+ AE+ AF+ P
  - bus: S AW+ B0+ B1+ B2+ B3+ B4+ B5+ B6+ B7+ B8+ B9+ BA+ BB+ BC+ BD+ BE+ BF+ P
  # MODESET.
  - bus: S AW+ C0+ C1+ C2+ C3+ C4+ C5+ C6+ C7+ C8+ C9+ CA+ CB+ CC+ CD+ CE+ CF+ P
  - bus: S AW+ D0+ D1+ D2+ D3+ D4+ D5+ D6+ D7+ D8+ D9+ DA+ DB+ DC+ DD+ DE+ DF+ P
  # BLKCTL.
  - bus: S AW+ F0+ F1+ F2+ F3+ F4+ F5+ F6+ F7+ P
  # APCTL.
  - bus: S AW+ FC+ FD+ FE+ FF+ P
  - expect:
      registers: {pointer: 31, frame_rate: 3, power: 3, half_bias: 1, blink: 7, all_off: 1}
  # ICSET.
  - bus: S AW+ E8+ E9+ EA+ EB+ EC+ ED+ EE+ EF+ P
  # With C clear.
  - bus: S AW+ 68+ P S AW+ 22+ P S AW+ 48+ P S AW+ 70+ P S AW+ 7C+ P S AW+ 05+ P
  - expect: {registers: {pointer: 5, display: 1}}
