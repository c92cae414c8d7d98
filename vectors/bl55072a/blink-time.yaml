# Blink time is summed frame by frame, so a small error in the sum shows only after many edges of the
# blink, and only at the frame rates that leave a remainder.
name: blink time keeps in step through changes of frame rate
rules: [bu.blink-phase]
chip: BL55072A
steps:
  - write: C8 F3 00 FF*18  # display on, a period of 0.5 s
  - repeat:
      times: 3
      steps:
        - write: "2A"  # 71 Hz
        - frames: 90
        - write: "32"  # 64 Hz
        - frames: 70
        - write: "3A"  # 53 Hz
        - frames: 50
        - write: "22"  # 80 Hz
        - frames: 25
  - expect: {registers: {blink: 3, frame_rate: 0}}
