# The read is slow, so that it lasts for over a frame.
name: a long read leaves the glass as it is
rules: [bu.read]
chip: BL55080
pacing: real
steps:
  - write: 00 FF*16
  - write: "71"
  - wait: 130ms  # until any clone must show it
  - timing: {speed: 10kHz}
  - bus: S AW+ 80+ Sr AR+ R=FF*15 RN=FF P
  - frames: 1
  - expect: {glass: {com0: "11111111"}}
