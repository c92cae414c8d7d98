# SEG18 is the last pin. What follows is our choice: the columns up to 23 are acknowledged and lost,
# and then the subaddress moves on.
name: the pointer counts on to 23
rules: [pcf.advance]
chip: BL55028
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - bus: S AW+ 0F+ 12+ 34+ P
  - frames: 1
  - expect: {ram: {15: "84C2"}}
  - bus: S AW+ E0+ 12+ A7+ FF+ FF+ FF- P
  - expect: {ram: {0: "0000", 15: "84C5"}, registers: {pointer: 2, subaddress: 1}}
  - bus: S AW+ 60+ 56+ P
  - expect: {ram: "00A6"}
