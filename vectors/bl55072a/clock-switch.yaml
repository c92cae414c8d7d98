# The external clock gives 40 Hz, half the internal rate. Until it is selected it must be ignored.
name: ICSET switches between the two clocks
rules: [bu.clock]
chip: BL55072A
external_clock: 20.48kHz
steps:
  - write: A6 C8 00 12 34 56 78 9A BC DE F0  # frame inversion, so that polarity counts frames
  - wait: 130ms  # into frame 10, at 12.5 ms each
  - frames: 1
  - expect: {drive: {com0: "CC444444"}}
  - frames: 4
  - write: "69"  # during frame 16, which keeps its 320 ticks
  - frames: 1
  - wait: 137ms  # into frame 23, at 25 ms each
  - frames: 1
  - expect: {drive: {com0: "00888888"}}
  - frames: 4
  - write: "68"
  - frames: 6
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
