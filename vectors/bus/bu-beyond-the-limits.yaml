# Our choice, beyond what the datasheets promise. A portable run keeps to the promised timing
# instead.
name: the model takes negative holds and 100 ns spikes
rules: [bus.hold, bus.spike]
chip: BL55072A
also: [BL55080]
pacing: real
steps:
  - timing: {speed: 400kHz, hold: 0ns}
  - bus: S AW+ 00+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+ Sr E0- FF- P
  - bus: S AW+ 80+ Sr AR+ R=12 R=34 R=56 R=78 R=9A R=BC R=DE RN=F0 P
  - timing: {speed: 400kHz, hold: -300ns}
  - bus: S AW+ 00+ 21+ 43+ 65+ 87+ A9+ CB+ ED+ 0F+ Sr E0- FF- P
  - bus: S AW+ 80+ Sr AR+ R=21 R=43 R=65 R=87 R=A9 R=CB R=ED RN=0F P
  - timing: {speed: 100kHz, hold: 300ns}
  - spikes: {line: both, width: 100ns}
  - bus: S AW+ 00+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+ Sr E0- FF- P
  - bus: S AW+ 80+ Sr AR+ R=12 R=34 R=56 R=78 R=9A R=BC R=DE RN=F0 P
