# A later ADSET goes back to RAM, which is unharmed. The register values are our choice.
name: ADSET 23 and 24 select a register to read
rules: [bu.register-select]
chip: BL55080
steps:
  - write: D3 00 12 34 56 78 9A BC DE F0  # EVR 19
  - bus: S 7C+ A3+ Sr 7D+ RN=13 P
  - bus: S 7C+ A4+ Sr 7D+ RN=28 P
  - bus: S AW+ 80+ Sr AR+ R=12 R=34 R=56 R=78 R=9A R=BC R=DE RN=F0 P
  # Our choices: the selection outlasts P and reads, and the pointer becomes 0.
  - write: 86 23
  - bus: S 7D+ RN=13 P S 7D+ RN=13 P
  - expect: {registers: {pointer: 0}}
