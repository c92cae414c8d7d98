# The width of a pulse can be told only with true clock ratios.
name: SYNC lasts for at least 1 us
rules: [pcf.sync]
chip: BL55076
also: [BL55077, BL55066]
pacing: real
steps:
  - write: C8 F0 E0 00 A7 0F
  - frames: 1
  - expect: {drive: {com0: "0C848484", seg0: "C048C048"}}
