# Device 1 misses more than a frame of ticks in all, and device 0 some too. They still blink
# together: frame 15 is lit and frame 16 is dark on both.
name: a chip that falls behind catches up within the frame
rules: [pcf.sync, pcf.sync-detail]
devices:
  - {chip: BL55076, subaddress: 0}
  - {chip: BL55076, subaddress: 1}
steps:
  - write: C8 F1 E0 00 A7
  - write: E1 00 A7
  - frames: 1
  - stall: {device: 1, ticks: 2000}  # in frame 2
  - frames: 1
  - expect: {device: 1, drive: {com0: "0C848484", seg0: "C048C048", seg1: "48C0C0C0"}}
  - stall: {device: 1, ticks: 2000}  # in frame 4
  - frames: 1
  - stall: {device: 0, ticks: 700}  # before it can start frame 6
  - frames: 10
  - expect: {device: 0, glass: {com0: "10", com1: "01", com2: "11", com3: "01"}}
  - expect: {device: 1, glass: {com0: "10", com1: "01", com2: "11", com3: "01"}}
  - frames: 1
  - expect: {device: 0, glass: {com0: "00", com1: "00", com2: "00", com3: "00"}}
  - expect: {device: 1, glass: {com0: "00", com1: "00", com2: "00", com3: "00"}}
