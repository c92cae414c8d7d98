# Bytes back to back in both directions, with true clock ratios.
name: the bus runs at 400 kHz, and far slower too
rules: [bus.speed]
chip: BL55072A
also: [BL55080]
pacing: real
steps:
  - timing: {speed: 400kHz}
  - bus: S AW+ 00+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+ Sr E0- FF- P
  - bus: S AW+ 80+ Sr AR+ R=12 R=34 R=56 R=78 R=9A R=BC R=DE RN=F0 P
  - timing: {speed: 400kHz, high: 600ns}
  - bus: S AW+ 00+ A5+ 5A+ P
  - bus: S AW+ 80+ Sr AR+ R=A5 RN=5A P
  - timing: {speed: 10kHz}
  - bus: S AW+ 00+ 21+ 43+ 65+ 87+ A9+ CB+ ED+ 0F+ Sr E0- FF- P
  - bus: S AW+ 80+ Sr AR+ R=21 R=43 R=65 R=87 R=A9 R=CB R=ED RN=0F P
