# The first columns change, first once and then all through a frame, as firmware that refreshes the
# whole glass would change them. The other columns must not flicker, and the scan must keep its pace.
name: a write disturbs no pixel that it does not change
rules: [drive.write, drive.defined]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C8 E0 00 A5 3C 69 F0 1E 87 5A C3
  - frames: 1
  - write: 00 5A
  - frames: 3
  - repeat:
      times: 10
      steps:
        - write: 00 FF 3C 69 F0 1E 87 5A C3
        - write: 00 00 3C 69 F0 1E 87 5A C3
  - frames: 3
  - expect: {glass: {com0: "000101"}}
