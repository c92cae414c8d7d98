# Our choice: the datasheet gives the addresses and no layout, so this is that of a relative.
name: every field of the two registers
rules: [bu.registers]
chip: BL55080
steps:
  # 23: 0 0 0 evr
  - bus: S 7C+ D3+ A3+ Sr 7D+ RN=13 P
  - bus: S 7C+ CC+ A3+ Sr 7D+ RN=0C P
  # 24: frame_rate power frame_inversion display all_on all_off
  - bus: S 7C+ E9+ F1+ FA+ A4+ Sr 7D+ RN=96 P
  - bus: S 7C+ E7+ F4+ F9+ A4+ Sr 7D+ RN=79 P
