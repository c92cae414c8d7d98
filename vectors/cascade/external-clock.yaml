# At 144 kHz a frame is 20 ms on both chips. Frame 15 is lit and frame 16 is dark.
name: an external clock drives every chip with a SYNC pin
rules: [pcf.cascade]
devices:
  - {chip: BL55077}
  - {chip: BL55066}
external_clock: 144kHz
steps:
  - bus: S 70+ C8+ F1+ 00+ A7+ P
  - bus: S 7C+ C8+ F1+ 00+ A7+ P
  - wait: 288ms  # into frame 14
  - frames: 1
  - expect: {device: 0, glass: {com0: "10", com1: "01", com2: "11", com3: "01"}}
  - expect: {device: 1, glass: {com0: "10", com1: "01", com2: "11", com3: "01"}}
  - frames: 1
  - expect: {device: 0, glass: {com0: "00", com1: "00", com2: "00", com3: "00"}}
  - expect: {device: 1, glass: {com0: "00", com1: "00", com2: "00", com3: "00"}}
