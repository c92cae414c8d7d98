# Each field is read both set and clear.
name: every field of the two registers
rules: [bu.registers]
chip: BL55072A
external_clock: 40.96kHz
steps:
  # 24: 0 0 half_bias external_clock 0 blink
  - bus: S 7C+ C4+ F5+ EC+ 84+ Sr 7D+ RN=25 P
  - bus: S 7C+ C0+ F2+ ED+ 84+ Sr 7D+ RN=12 P
  - bus: S 7C+ F3+ EC+ 84+ Sr 7D+ RN=03 P
  - bus: S 7C+ C4+ F4+ EC+ 84+ Sr 7D+ RN=24 P
  # 25: frame_rate power frame_inversion display all_on all_off
  - bus: S 7C+ B1+ C8+ FE+ EC+ 85+ Sr 7D+ RN=96 P
  - bus: S 7C+ AF+ C0+ FD+ EC+ 85+ Sr 7D+ RN=79 P
  - bus: S 7C+ B8+ C8+ FF+ EC+ 85+ Sr 7D+ RN=C7 P
  - bus: S 7C+ A6+ FC+ EC+ 85+ Sr 7D+ RN=2C P
