# Written for a PCF8576C at subaddress 1.
name: a car radio stops after a command that promised another
rules: [bus.abort]
chip: BL55076
subaddress: 1
steps:
  - bus: S 70+ C8+ P
  - bus: S 70+ E1+ 1C+ B0+ 0D+ P
  - bus: S 70+ E1+ 18+ 09+ 9D+ P
  - frames: 1
  - expect: {ram: {24: "099B D00B"}, glass: {com0: "00000000000000000000000001111001"}}
