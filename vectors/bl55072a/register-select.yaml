# The register reads of the datasheet. A later ADSET goes back to RAM.
name: ADSET 24 and 25 select a register to read
rules: [bu.register-select]
chip: BL55072A
steps:
  - write: C4 F5 00 12 34 56 78 9A BC DE F0  # 1/2 bias, blink 5
  - bus: S 7C+ EC+ 84+ Sr 7D+ RN=25 P
  - bus: S 7C+ EC+ 85+ Sr 7D+ RN=20 P
  - bus: S 7C+ E8+ 84+ Sr 7D+ RN=56 P  # without bit 5 this is column 4
  - bus: S 7C+ EC+ 80+ E8+ 80+ Sr 7D+ R=12 RN=34 P
  - bus: S 7C+ EC+ 84+ E8+ 80+ Sr 7D+ R=12 RN=34 P  # a register is selected, but not read
  # Our choices: the selection outlasts P and reads, and the pointer keeps its value.
  - write: 86 EC 04
  - bus: S 7D+ RN=25 P S 7D+ RN=25 P
  - expect: {registers: {pointer: 6}}
