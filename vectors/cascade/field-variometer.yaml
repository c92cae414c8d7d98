# Written for two PCF8576. The data runs on into subaddress 1.
name: a variometer fills two chips in one transfer
rules: [pcf.advance]
devices:
  - {chip: BL55076, subaddress: 0}
  - {chip: BL55076, subaddress: 1}
steps:
  - bus: S 70+ C8+ F4+ 60+ P
  - bus: S 70+ C8+ F4+ 61+ P
  - bus: S 70+ E0+ 00+ FF+*40 P
  - frames: 1
  - expect:
      device: 0
      glass:
        com0: "1111111111111111111111111111111111111111"
        com1: "1111111111111111111111111111111111111111"
        com2: "1111111111111111111111111111111111111111"
        com3: "1111111111111111111111111111111111111111"
  - expect:
      device: 1
      glass:
        com0: "1111111111111111111111111111111111111111"
        com1: "1111111111111111111111111111111111111111"
        com2: "1111111111111111111111111111111111111111"
        com3: "1111111111111111111111111111111111111111"
