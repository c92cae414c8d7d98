# Our choice; the glass cannot tell. Column r has only row r lit, so the pulse walks along the
# frame.
name: slots run from COM0 up, polarity A first
rules: [drive.order]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C8 00 84 21
  - frames: 1
  - expect:
      drive:
        com0: "0C848484"
        com3: "8484840C"
        seg0: "C0484848"
        seg1: "48C04848"
        seg2: "4848C048"
        seg3: "484848C0"
