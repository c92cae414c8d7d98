# The chip is at subaddress 3 and the counter points at 0 while the commands arrive.
name: commands reach a chip that is not selected
rules: [pcf.commands]
chip: BL55076
also: [BL55077, BL55066]
subaddress: 3
steps:
  - write: C0 F0 E3 00 12 34 56 78 9A BC DE F0  # display off
  - bus: S AW+ E0+ C8+ 04+ P  # deselect, then display on and pointer 4
  - frames: 1
  - expect:
      registers: {subaddress: 0, pointer: 4}
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - write: 63 A7
  - frames: 1
  - expect: {ram: "84C2 5E E1"}
  - bus: S AW+ E0+ CA+ 79+ P  # deselect, then 1:2 showing bank 1
  - frames: 1
  - expect: {glass: {com0: "01101110", com1: "10100110"}}
  - bus: S AW+ E0+ F8+ 71+ P  # bank 0, and blinking at 2 Hz
  - frames: 80
