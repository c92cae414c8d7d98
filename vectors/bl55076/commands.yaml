# Mode set, load data pointer, device select and blink, which all five parts have.
name: each field of each common command
rules: [pcf.commands]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - write: 00 12 34 56 78 9A BC DE F0
  - write: "4F"
  - frames: 1
  - expect:
      registers: {low_power: 0, display: 1, half_bias: 1, mux: 3}
      glass: {com0: "0000000111111110", com1: "0001111000011110", com2: "0110011001100110"}
  - write: "40"
  - frames: 1
  - expect:
      registers: {display: 0, half_bias: 0, mux: 4}
      glass:
        com0: "0000000000000000"
        com1: "0000000000000000"
        com2: "0000000000000000"
        com3: "0000000000000000"
  - write: C8 E0 0A A7
  - write: 05 A7
  - write: 10 A7
  - frames: 1
  - expect: {ram: "84C2A 5E 195 5E B7F0 5E", registers: {pointer: 18}}
  - write: D9 76
  - expect: {registers: {low_power: 1, mux: 1, alternate: 1, blink: 2}}
  - write: CA 71
  - expect: {registers: {low_power: 0, mux: 2, alternate: 0, blink: 1}}
