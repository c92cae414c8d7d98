name: the spike filters work while the chip sleeps
rules: [bus.spike]
chip: BL55077
also: [BL55070]
pacing: real
steps:
  - write: "6C"
  - spikes: {line: scl, width: 50ns}
  - bus: S A0- P S AW+ 6C+ P
  - spikes: {line: sda, width: 50ns}
  - bus: S A0- P S AW+ 68+ P
  - expect: {registers: {asleep: 0}}
