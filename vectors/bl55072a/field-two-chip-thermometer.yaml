# It mixes both command sets. BL55072A skips 60; BL55028 skips EA and FC, and takes BC for a
# pointer.
name: one thermometer firmware drives either of two parts
rules: [bus.undefined]
chip: BL55072A
also: [BL55028]
steps:
  - bus: S 7C+ EA+ D8+ BC+ 80+ F0+ FC+ 60+ 00+*9 P
  - bus: S 7C+ 00+ 00+ 3D+ 7D+ 00+ 86+ CB+ F4+ D6+ P
  - frames: 1
  - expect: {ram: "00 CB EB 00 16 3D F2 B6 00", glass: {com0: "000101001011101000"}}
  - bus: S 7C+ D0+ P
  - frames: 1
  - expect:
      registers: {display: 0}
      glass:
        com0: "0000000000000000"
        com1: "0000000000000000"
        com2: "0000000000000000"
        com3: "0000000000000000"
