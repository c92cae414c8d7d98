# One digit for each half-slot, in twelfths of the drive voltage. The RMS voltages follow from the
# datasheet; the levels that make them are our choice.
name: drive levels at 1:8 and 1/4 bias
rules: [drive.levels]
chip: BL55080
steps:
  - write: F1 00 A7 00 FF 12 34 56 78 9A  # line inversion
  - frames: 1
  - expect:
      drive:
        com0: "0C93939393939393"
        com1: "930C939393939393"
        com2: "93930C9393939393"
        com3: "9393930C93939393"
        com4: "939393930C939393"
        com5: "93939393930C9393"
        com6: "9393939393930C93"
        com7: "939393939393930C"
        seg0: "C066C06666C0C0C0"
        seg1: "6666666666666666"
        seg2: "C0C0C0C0C0C0C0C0"
