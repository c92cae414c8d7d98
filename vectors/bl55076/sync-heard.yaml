name: a pull on SYNC from outside is followed
rules: [pcf.sync]
chip: BL55076
also: [BL55077, BL55066]
steps:
  - write: C8 F0 E0 00 A7 0F
  - frames: 1
  - wait: 6ms
  - sync: pulse
  - frames: 1
  - expect: {drive: {com0: "0C848484", seg0: "C048C048"}}
