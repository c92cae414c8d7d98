# With frame inversion, polarity tells odd frames from even ones. Each wait ends half way through
# frame 50, so the next whole frame is odd.
name: the four frame rates
rules: [bu.frame]
chip: BL55080
steps:
  - write: E2 F5 00 12 34 56 78 9A BC DE F0  # 80 Hz, 320 ticks
  - wait: 630ms
  - frames: 1
  - expect: {drive: {com0: "CC33333333333333"}}
  - frames: 4
  - reset: power
  - write: E6 F5 00 12 34 56 78 9A BC DE F0  # 69.565 Hz, 368 ticks
  - wait: 725ms
  - frames: 1
  - expect: {drive: {com0: "CC33333333333333"}}
  - frames: 4
  - reset: power
  - write: EA F5 00 12 34 56 78 9A BC DE F0  # 64 Hz, 400 ticks
  - wait: 788ms
  - frames: 1
  - expect: {drive: {com0: "CC33333333333333"}}
  - frames: 4
  - reset: power
  - write: EE F5 00 12 34 56 78 9A BC DE F0  # 50 Hz, 512 ticks
  - wait: 1009ms
  - frames: 1
  - expect: {drive: {com0: "CC33333333333333"}}
  - frames: 4
  - expect:
      glass:
        com0: "00001111"
        com1: "00110011"
        com2: "01010101"
        com3: "11111111"
        com4: "00011110"
        com5: "01100110"
        com6: "10101010"
        com7: "00000000"
