# One digit for each half-slot, in twelfths of the drive voltage.
name: drive levels at 1:2
rules: [drive.levels]
chip: BL55076
also: [BL55066, BL55028]
steps:
  - write: C8 00 A7 0F 12 34 56 78 9A BC  # columns 0 to 3 hold 5, E, 0 and F
  - write: "4A"  # 1/3 bias
  - frames: 1
  - expect:
      drive: {com0: "0C84", com1: "840C", seg0: "C048", seg1: "48C0", seg2: "4848", seg3: "C0C0"}
  - write: "4E"  # 1/2 bias
  - frames: 1
  - expect:
      drive: {com0: "0C66", com1: "660C", seg0: "C00C", seg1: "0CC0", seg2: "0C0C", seg3: "C0C0"}
