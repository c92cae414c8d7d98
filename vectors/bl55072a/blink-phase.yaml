# Our choices. A frame at 71 Hz adds 360, and half of the 0.5 s period is 6400.
name: blink time is the sum of the frames so far
rules: [bu.blink-phase]
chip: BL55072A
external_clock: 40.96kHz
steps:
  - write: AA FE C8 00 A7  # 71 Hz, all on
  - frames: 9
  - write: "73"  # during frame 10; blink time has been running
  - frames: 7  # frame 17 starts at 6120
  - expect: {glass: {com0: "11", com1: "11", com2: "11", com3: "11"}}
  - frames: 1  # frame 18 starts at 6480, and the dark half beats all on
  - expect: {glass: {com0: "00", com1: "00", com2: "00", com3: "00"}}
  - frames: 17  # 12600
  - expect: {glass: {com0: "00", com1: "00", com2: "00", com3: "00"}}
  - frames: 1  # 12960
  - expect: {glass: {com0: "11", com1: "11", com2: "11", com3: "11"}}
  # On the external clock a frame still adds its internal length, 320.
  - reset: power
  - write: E9 F3 C8 00 A7
  - frames: 19
  - expect: {glass: {com0: "10", com1: "01", com2: "11", com3: "01"}}
  - frames: 1
  - expect: {glass: {com0: "00", com1: "00", com2: "00", com3: "00"}}
  # Codes 6 and 7 do not blink. Between them, these frames fall in a dark half of every real code.
  - reset: power
  - write: F6 C8 00 A7
  - repeat: {times: 3, steps: [{frames: 70}, {expect: {glass: {com0: "10"}}}]}
  - reset: power
  - write: F7 C8 00 A7
  - repeat: {times: 3, steps: [{frames: 70}, {expect: {glass: {com0: "10"}}}]}
