# Our choice. A MODESET and data arrive during slot 1.
name: registers are copied by the frame, RAM by the slot
rules: [drive.latch, drive.order]
chip: BL55072A
steps:
  - write: C8 00 00
  - frames: 1
  - wait: 4ms
  - write: CC 00 FF  # 1/2 bias, columns 0 and 1 full
  - frames: 0
  - expect: {drive: {com0: "0C848484", seg0: "4848C0C0"}}
  - frames: 1
  - expect: {drive: {com0: "0C666666", seg0: "C0C0C0C0"}}
