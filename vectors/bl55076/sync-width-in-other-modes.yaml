name: SYNC lasts for at least 1 us at each multiplex rate, and with power saving
rules: [pcf.sync]
chip: BL55076
also: [BL55077, BL55066]
pacing: real
steps:
  - write: CB F0 E0 00 A7 0F
  - frames: 1
  - write: "4A"
  - frames: 1
  - write: "49"
  - frames: 1
  - write: "58"
  - frames: 1
  - expect: {registers: {mux: 4, low_power: 1}}
