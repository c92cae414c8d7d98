# The product works, so its EC cannot have outlasted the first transfer.
name: an e-bike meter sets bit 5 and then writes from column 0
rules: [bu.pointer-msb-life]
chip: BL55072A
steps:
  - bus: S 7C+ EE+ F0+ FD+ EC+ C8+ FC+ P
  - bus: S 7C+ 00+ DA+ F6+ 6E+ BA+ F0+ 63+ D3+ BE+ F0+ 00+ 00+ FA+ 00+ E0+ D3+ 84+ 8E+ 8E+ P
  - frames: 1
  - expect:
      ram: "B5 F6 67 D5 F0 6C BC D7 F0 00 00 F5 00 70 BC 12 17 17"
      glass: {com0: "111001111000101110000011001010101111"}
