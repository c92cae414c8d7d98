# The two halves of a slot add up to 12 on every pin, so no pixel sees DC, and odd frames equal even
# ones.
name: every slot has both polarities
rules: [drive.inversion]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - write: C8 00 A7 0F 12 34 56 78 9A BC  # columns 0 to 3 hold 5, E, 0 and F
  - frames: 1
  - expect: {drive: {com0: "0C848484", seg0: "C048C048", seg1: "48C0C0C0"}}
  - frames: 1
  - expect: {drive: {com0: "0C848484", seg0: "C048C048", seg1: "48C0C0C0"}}
  - write: "4F"  # 1:3 at 1/2 bias
  - frames: 1
  - expect: {drive: {com0: "0C6666", seg0: "C00CC0", seg1: "0CC0C0"}}
  - frames: 1
  - expect: {drive: {com0: "0C6666", seg0: "C00CC0", seg1: "0CC0C0"}}
