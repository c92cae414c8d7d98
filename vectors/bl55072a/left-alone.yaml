name: a chip that is left alone after power-on does the glass no harm
rules: [drive.off]
chip: BL55072A
steps:
  - frames: 1
  - expect: {glass: {com0: "000"}}
