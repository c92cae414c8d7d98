name: a display that is off gets no DC, and no more than dark pixels
rules: [drive.off]
chip: BL55072A
steps:
  - write: C8 00 A5 FF 3C
  - frames: 1
  - write: FD
  - frames: 2
  - expect: {glass: {com0: "000"}}
  - write: FC 40
  - frames: 3
  - expect: {glass: {com0: "000"}}
