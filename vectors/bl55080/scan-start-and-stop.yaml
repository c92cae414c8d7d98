# Our choices throughout.
name: the scan runs one blank frame and then stops
rules: [bu.start-stop]
chip: BL55080
steps:
  - frames: 1
  - expect: {drive: {com0: "0000000000000000", seg0: "0000000000000000"}}
  - write: F5 00 A7
  - frames: 1
  - expect: {drive: {com0: "CC33333333333333", seg0: "0066006666000000"}}
  - write: "74"  # during frame 2
  - frames: 1
  - expect: {drive: {com0: "CC33333333333333", seg0: "6666666666666666"}}
  - frames: 1
  - expect: {drive: {com0: "0000000000000000", seg0: "0000000000000000"}}
  - write: "75"  # starts again at frame 0
  - wait: 100us
  - frames: 1
  - expect: {drive: {com0: "CC33333333333333"}}
  - write: "76"  # a software reset does not wait
  - frames: 1
  - expect: {drive: {com0: "0000000000000000", seg0: "0000000000000000"}}
