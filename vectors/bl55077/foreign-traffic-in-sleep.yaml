name: traffic for another address does not wake the chip
rules: [pcf.sleep, bus.foreign]
chip: BL55077
also: [BL55070]
steps:
  - write: C8 00 A7 0F
  - write: "6C"
  - bus: S A0- 12- 34- P
  - frames: 1
  - bus: S 00- 06- P
  - frames: 4
  - expect: {registers: {asleep: 1}}
