# With lit RAM behind it, in the mode whose dark pixels get the most and in the one where they get none.
name: a display that is off gets no DC, and no more than dark pixels
rules: [drive.off]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: CC E0 00 A5 FF 3C
  - frames: 1
  - write: "44"
  - frames: 2
  - expect: {glass: {com0: "000000"}}
  - write: "41"
  - frames: 2
  - expect: {glass: {com0: "000000"}}
