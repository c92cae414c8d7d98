name: a display that is off gets no DC, and no more than dark pixels
rules: [drive.off]
chip: BL55080
steps:
  - write: F1 00 A5 FF 3C
  - frames: 1
  - write: F9
  - frames: 2
  - expect: {glass: {com0: "000"}}
  - write: F8 70
  - frames: 3
  - expect: {glass: {com0: "000"}}
