# With frame inversion, polarity tells odd frames from even ones. Each wait ends half way through
# frame 50, so the next whole frame is odd.
name: the four frame rates
rules: [bu.frame]
chip: BL55072A
steps:
  - write: A6 C8 00 12 34 56 78 9A BC DE F0  # 80 Hz, 320 ticks
  - wait: 630ms
  - frames: 1
  - expect: {drive: {com0: "CC444444"}}
  - frames: 4
  - reset: power
  - write: AE C8 00 12 34 56 78 9A BC DE F0  # 71 Hz, 360 ticks
  - wait: 709ms
  - frames: 1
  - expect: {drive: {com0: "CC444444"}}
  - frames: 4
  - reset: power
  - write: B6 C8 00 12 34 56 78 9A BC DE F0  # 64 Hz, 400 ticks
  - wait: 788ms
  - frames: 1
  - expect: {drive: {com0: "CC444444"}}
  - frames: 4
  - reset: power
  - write: BE C8 00 12 34 56 78 9A BC DE F0  # 53 Hz, 480 ticks
  - wait: 946ms
  - frames: 1
  - expect: {drive: {com0: "CC444444"}}
  - frames: 4
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
