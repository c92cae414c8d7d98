# Only a pointer load moves it; P and the other commands do not.
name: the pointer carries on from one transfer to the next
rules: [pcf.advance]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - write: 02 12
  - write: 70 34  # blink
  - write: 48 56  # mode set
  - write: 60 78  # device select
  - frames: 1
  - expect: {ram: "00 84C2A6E1 000000", registers: {pointer: 10}}
  - write: 0B 9A  # a byte may start at an odd column
  - frames: 1
  - expect: {ram: "00 84C2A6E1 0 95 000", registers: {pointer: 13}}
