# Both banks are lit, and the waits cover more than half a period.
name: a display that is off stays dark while it alternates
rules: [pcf.off]
chip: BL55076
also: [BL55077, BL55066, BL55028]
steps:
  - write: C8 E0 00 FF FF
  - write: C2 F8 75
  - repeat: {times: 2, steps: [wait: 170ms]}
  - frames: 1
  - expect: {glass: {com0: "0000", com1: "0000"}}
