# More bytes than a counter of eight or nine bits holds. The pointer wraps many times on the way.
name: a transfer may be of any length
rules: [bus.frame]
chip: BL55072A
also: [BL55080]
bus: {speed: 400kHz}
steps:
  - write: 80*520 00 00*520 A5*36
  - bus: S 7C+ 80+ S 7D+ R=A5 RN=A5 P
