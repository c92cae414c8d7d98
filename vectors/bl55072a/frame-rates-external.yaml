# With frame inversion, polarity tells odd frames from even ones. Each wait ends half way through
# frame 50, so the next whole frame is odd.
name: the four frame rates on an external clock
rules: [bu.frame, bu.clock]
chip: BL55072A
external_clock: 32.768kHz
steps:
  - write: A6 E9 C8 00 12 34 56 78 9A BC DE F0  # 512 ticks
  - wait: 788ms
  - frames: 1
  - expect: {drive: {com0: "CC444444"}}
  - frames: 4
  - reset: power
  - write: AE E9 C8 00 12 34 56 78 9A BC DE F0  # 576 ticks
  - wait: 887ms
  - frames: 1
  - expect: {drive: {com0: "CC444444"}}
  - frames: 4
  - reset: power
  - write: B6 E9 C8 00 12 34 56 78 9A BC DE F0  # 648 ticks
  - wait: 998ms
  - frames: 1
  - expect: {drive: {com0: "CC444444"}}
  - frames: 4
  - reset: power
  - write: BE E9 C8 00 12 34 56 78 9A BC DE F0  # 768 ticks
  - wait: 1183ms
  - frames: 1
  - expect: {drive: {com0: "CC444444"}}
  - frames: 4
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
