# Levels are twelfths of V0, so they stay the same while V0 falls.
name: EVR changes no level and no other register
rules: [bu.evr]
chip: BL55080
steps:
  - write: F1 00 A7 0F 12 34 56 78 9A BC
  - write: "4A"
  - frames: 1
  - expect:
      registers: {evr: 10, pointer: 8, frame_rate: 0, display: 1}
      drive: {com0: "0C93939393939393", seg0: "C066C06666C0C0C0"}
  - write: "55"
  - frames: 1
  - expect:
      registers: {evr: 21, pointer: 8, frame_rate: 0, display: 1}
      drive: {com0: "0C93939393939393", seg0: "C066C06666C0C0C0"}
  - write: "5F"
  - frames: 1
  - expect:
      registers: {evr: 31, pointer: 8, frame_rate: 0, display: 1}
      drive: {com0: "0C93939393939393", seg0: "C066C06666C0C0C0"}
  - write: "40"
  - frames: 1
  - expect:
      registers: {evr: 0, pointer: 8, frame_rate: 0, display: 1}
      drive: {com0: "0C93939393939393", seg0: "C066C06666C0C0C0"}
