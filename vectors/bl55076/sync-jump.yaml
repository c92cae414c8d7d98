# Our choices. The fastest blink serves as a frame counter: frame 15 is lit and frame 16 is dark.
name: a jump shortens the frame and does not count as one
rules: [pcf.sync-detail]
chip: BL55076
also: [BL55077, BL55066]
steps:
  - write: C8 F1 00 A7
  - frames: 12
  - wait: 1ms  # slot 0 of frame 13
  - sync: pulse
  - wait: 6ms  # only the last slot was left, so this is frame 14
  - frames: 1
  - expect: {glass: {com0: "10", com1: "01", com2: "11", com3: "01"}}
  - frames: 1
  - expect: {glass: {com0: "00", com1: "00", com2: "00", com3: "00"}}
