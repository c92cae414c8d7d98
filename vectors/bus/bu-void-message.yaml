# Our choice: the I2C specification forbids a STOP straight after a START. A chip that missed
# the STOP would take the next byte for an address.
name: a STOP counts with no clock since the START
rules: [bus.abort]
chip: BL55072A
also: [BL55080]
steps:
  - bus: SP AW- 00- P
  - bus: S AW+ 00+ 12+ SP AW- 00- 34- P
  - bus: SP SP S AW+ 80+ Sr AR+ RN=12 P
