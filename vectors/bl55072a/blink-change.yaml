# A timer that waits for one exact count has passed the new one by then.
name: a slow blink is changed to a fast one after more than the fast one's period
rules: [bu.blink]
chip: BL55072A
steps:
  - write: B2 F1 C8 00 12 34  # at 64 Hz
  - repeat: {times: 3, steps: [wait: 190ms]}
  - write: "73"
  - frames: 480  # a clone may finish the slow period first
  - expect: {registers: {blink: 3}}
