# A target that pulls SDA too early, too late or around S shows best against bytes of all ones,
# where the master leaves the line alone.
name: SDA is pulled in ACK and read clocks and nowhere else
rules: [bus.commit, bus.open-drain]
chip: BL55072A
also: [BL55080]
steps:
  - bus: S AW+ 00+ FF+*2 80+ 01+ FF+ Sr FF- Sr AW+ P
  - repeat: {times: 4, steps: [{bus: S P}, {bus: S AW+ P}]}
  - bus: S AW+ 80+ Sr AR+ R=FF R=FF R=80 R=01 RN=FF P
