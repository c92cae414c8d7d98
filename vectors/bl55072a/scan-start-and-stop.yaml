# Our choices throughout.
name: the scan runs one blank frame and then stops
rules: [bu.start-stop]
chip: BL55072A
steps:
  - frames: 1
  - expect: {drive: {com0: "00000000", seg0: "00000000"}}
  - write: C8 00 A7
  - frames: 1
  - expect: {drive: {com0: "0C848484", seg0: "C048C048"}}
  - write: "40"
  - frames: 1
  - expect: {drive: {com0: "0C848484", seg0: "48484848"}}
  - frames: 1
  - expect: {drive: {com0: "00000000", seg0: "00000000"}}
  - write: A6 48  # starts again at frame 0, now with frame inversion
  - wait: 100us
  - frames: 1
  - expect: {drive: {com0: "CC444444"}}
  - write: "6A"  # a software reset does not wait
  - frames: 1
  - expect: {drive: {com0: "00000000", seg0: "00000000"}}
