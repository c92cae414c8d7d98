# Our choice. The datasheet says only that the command has no effect in that mode.
name: a bank select sent at 1:4 counts later
rules: [pcf.bank-kept]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C8 7B
  - expect: {registers: {input_bank: 1, output_bank: 1}}
  - write: CA 00 DA
  - frames: 1
  - expect: {ram: "C844", glass: {com0: "1011", com1: "1100"}}
