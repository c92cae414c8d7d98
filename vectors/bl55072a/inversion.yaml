# With line inversion each slot has both polarities. With frame inversion a frame has one, and the
# next has the other.
name: line and frame inversion
rules: [drive.inversion]
chip: BL55072A
steps:
  - write: C8 00 A7 0F 12 34 56 78 9A BC
  - frames: 1
  - expect: {drive: {com0: "0C848484", seg0: "C048C048"}}
  - write: "26"  # during frame 2
  - frames: 1
  - expect: {drive: {com0: "CC444444", com1: "44CC4444", seg0: "00880088"}}
  - frames: 1
  - expect: {drive: {com0: "00888888", com1: "88008888", seg0: "CC44CC44"}}
  - write: "4C"  # 1/2 bias, during frame 5
  - frames: 1
  - expect: {drive: {com0: "00666666", seg0: "CC66CC66"}}
  - frames: 1
  - expect: {drive: {com0: "CC666666", seg0: "00660066"}}
  - write: "22"
  - frames: 1
  - expect: {drive: {com0: "0C666666", seg0: "C066C066"}}
