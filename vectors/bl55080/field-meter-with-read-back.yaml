# Written for a BU97950. It relies on RAM surviving the reset.
name: a meter resets before every write and reads back
rules: [bu.read, bu.soft-reset]
chip: BL55080
steps:
  - bus: S 7C+ F6+ E0+ C0+ 05+ A7+ P
  - bus: S 7C+ F5+ P
  - bus: S 7C+ 85+ Sr 7D+ RN=A7 P
  # The next write, in the same form.
  - bus: S 7C+ F6+ E0+ C0+ 06+ 12+ P
  - bus: S 7C+ F5+ P
  - bus: S 7C+ 85+ Sr 7D+ R=A7 RN=12 P
  - frames: 1
  - expect: {ram: {5: "E5 48"}}
