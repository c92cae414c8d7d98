# One digit for each half-slot, in twelfths of the drive voltage.
name: drive levels at 1:4
rules: [drive.levels]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - write: C8 00 A7 0F 12 34 56 78 9A BC  # columns 0 to 3 hold 5, E, 0 and F
  - write: "48"  # 1/3 bias
  - frames: 1
  - expect:
      drive:
        com0: "0C848484"
        com1: "840C8484"
        com2: "84840C84"
        com3: "8484840C"
        seg0: "C048C048"
        seg1: "48C0C0C0"
        seg2: "48484848"
        seg3: "C0C0C0C0"
  - write: "4C"  # 1/2 bias
  - frames: 1
  - expect:
      drive:
        com0: "0C666666"
        com1: "660C6666"
        com2: "66660C66"
        com3: "6666660C"
        seg0: "C00CC00C"
        seg1: "0CC0C0C0"
        seg2: "0C0C0C0C"
        seg3: "C0C0C0C0"
