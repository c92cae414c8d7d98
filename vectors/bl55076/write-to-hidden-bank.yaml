name: writing one bank leaves the other on show
rules: [drive.write]
chip: BL55076
also: [BL55077, BL55066]
steps:
  - write: CA E0 F8 00 D6 BA
  - write: "7A"  # bank 1 takes data, and bank 0 is shown
  - frames: 2
  - repeat:
      times: 12
      steps:
        - write: E0 00 FF 00 FF 00
  - frames: 2
  - expect: {glass: {com0: "1001", com1: "1110"}}
