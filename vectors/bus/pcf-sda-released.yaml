# A target that pulls SDA too early, too late or around S shows best against bytes of all ones,
# where the master leaves the line alone.
name: SDA is pulled in the ACK clock and nowhere else
rules: [bus.commit, bus.open-drain]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - bus: S AW+ 00+ FF+*4 Sr AW+ 08+ 80+ 01+ FF+ Sr FF- Sr AW+ P
  - repeat: {times: 4, steps: [{bus: S P}, {bus: S AW+ P}]}
  - frames: 1
  - expect: {ram: "FFFFFFFF 1008FF 00"}
