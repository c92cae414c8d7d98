# With line inversion each slot has both polarities. With frame inversion a frame has one, and the
# next has the other.
name: line and frame inversion
rules: [drive.inversion]
chip: BL55080
steps:
  - write: F5 00 A7 0F 12 34 56 78 9A BC
  - frames: 1
  - expect:
      drive: {com0: "CC33333333333333", com7: "33333333333333CC", seg0: "0066006666000000"}
  - frames: 1
  - expect:
      drive: {com0: "0099999999999999", com7: "9999999999999900", seg0: "CC66CC6666CCCCCC"}
  - write: "71"
  - frames: 1
  - expect: {drive: {com0: "0C93939393939393", seg0: "C066C06666C0C0C0"}}
  - frames: 1
  - expect: {drive: {com0: "0C93939393939393", seg0: "C066C06666C0C0C0"}}
