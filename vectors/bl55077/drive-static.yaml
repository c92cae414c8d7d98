# One digit for each half-slot, in twelfths of the drive voltage.
name: static drive ignores the bias bit
rules: [drive.levels]
chip: BL55077
also: [BL55070]
steps:
  - write: E8 60  # sleep off before the first P, whatever the chip powered up with
  - write: C8 00 A7 0F 12 34 56 78 9A BC  # columns 0 to 3 hold 5, E, 0 and F
  - write: "49"  # 1/3 bias
  - frames: 1
  - expect: {drive: {com0: "0C", seg0: "C0", seg1: "0C"}}
  - write: "4D"  # 1/2 bias
  - frames: 1
  - expect: {drive: {com0: "0C", seg0: "C0", seg1: "0C"}}
