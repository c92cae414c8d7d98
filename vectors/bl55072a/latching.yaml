# Our choice. A MODESET and data arrive during slot 1.
name: registers are copied by the frame, RAM by the slot
rules: [drive.latch, drive.order]
chip: BL55072A
steps:
  - write: C8 00 00
  - frames: 1
  - wait: 4ms
  - write: CC 00 FF  # 1/2 bias, columns 0 and 1 full
  # The frame under way keeps its bias and shows the new data from slot 2. No expect step can look
  # at that frame; the lockstep comparison does.
  - frames: 1
  - expect: {drive: {com0: "0C666666", seg0: "C0C0C0C0"}}
