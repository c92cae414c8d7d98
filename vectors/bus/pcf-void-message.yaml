# Our choice: the I2C specification forbids a STOP straight after a START. A chip that missed
# the STOP would take the next byte for an address.
name: a STOP counts with no clock since the START
rules: [bus.abort]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - bus: SP AW- 00- P
  - bus: S AW+ E0+ 00+ 81+ SP AW- 00- FF- P
  - bus: SP SP S AW+ 02+ 42+ P
  - expect: {ram: "1824"}
