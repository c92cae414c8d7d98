name: a chip that is left alone after power-on does the glass no harm
rules: [drive.off]
chip: BL55076
also: [BL55066, BL55028, BL55070, BL55077]
steps:
  - frames: 1
  - expect: {glass: {com0: "000"}}
