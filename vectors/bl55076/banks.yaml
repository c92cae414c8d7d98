# Rows 2 and 3 are a second picture in static and 1:2 modes. BL55070 and BL55028 list no bank select
# command, so for them all after the first frame is our choice.
name: input and output banks
rules: [pcf.bank]
chip: BL55076
also: [BL55066, BL55028]
steps:
  - write: C8 00 00*8
  - write: CA 00 DA  # 1:2, bank 0
  - frames: 1
  - expect: {ram: "3211", glass: {com0: "1011", com1: "1100"}}
  - write: FA 00 6E  # write bank 1, still show bank 0
  - frames: 1
  - expect: {ram: "B6D5", glass: {com0: "1011", com1: "1100"}}
  - write: F9 04 DA  # write bank 0, show bank 1
  - frames: 1
  - expect: {ram: "B6D5 3211", glass: {com0: "01110000", com1: "10100000"}}
  - write: C9 FA 08 6E  # static: bank 1 is row 2
  - frames: 1
  - expect: {ram: "B6D5 3211 04404440", glass: {com0: "1011101100000000"}}
  - write: "7B"
  - frames: 1
  - expect: {glass: {com0: "0111000001101110"}}
  # Both banks are still 1, which means nothing at 1:4 or 1:3.
  - write: C8 00 A7
  - frames: 1
  - expect: {ram: "5ED5 3211", glass: {com0: "10111011", com3: "01100000"}}
  - write: CB FB 00 9D
  - frames: 1
  - expect: {ram: "1FE5", glass: {com0: "1101", com1: "0110", com2: "0111"}}
