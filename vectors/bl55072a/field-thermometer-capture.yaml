# The chip was probably a BU9792, and it acknowledged every byte. A sensor at E0 shares that bus.
# Its transfer here is made up, and gets no ACK as no sensor is simulated.
name: a thermometer recorded with a logic analyser
rules: [bu.fill, bus.foreign]
chip: BL55072A
steps:
  - bus: S 7C+ EA+ BE+ F0+ FC+ P
  - bus: S 7C+ E8+ 00+ 00+*18 P
  - bus: S 7C+ C8+ P
  - bus: S E0- 7C- A2- P
  - bus: S 7C+ E8+ 00+ DF+ AC+ EE+ BF+ DE+ 4F+ FA+ FF+ 00+ FF+ EF+ 70+ 00+*6 P
  - bus: S 7C+ C8+ P
  - frames: 1
  - expect:
      ram: "BF 53 77 DF B7 2F F5 FF 00 FF 7F E0 000000000000"
      registers: {frame_rate: 3, frame_inversion: 1}
      glass: {com0: "111111111101111100111100000000000000"}
