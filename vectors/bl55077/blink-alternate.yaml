# Each mode runs for three periods of 32 frames. The last frame of a period is looked at, and then
# the first of the next.
name: alternate blinking swaps the banks
rules: [pcf.blink]
chip: BL55077
also: [BL55070]
steps:
  - write: E8 60  # sleep off before the first P, whatever the chip powered up with
  - write: C8 00 D6 BA  # bank 0 holds 1011 and 1100, bank 1 holds 0111 and 1010
  - write: CA 75  # 1:2
  - frames: 95
  - expect: {glass: {com0: "0111", com1: "1010"}}
  - frames: 1
  - expect: {glass: {com0: "1011", com1: "1100"}}
  - write: "49"  # static
  - frames: 94
  - expect: {glass: {com0: "0111"}}
  - frames: 1
  - expect: {glass: {com0: "1011"}}
  - write: "48"  # 1:4 has no banks, so it blanks
  - frames: 94
  - expect: {glass: {com0: "0000", com1: "0000", com2: "0000", com3: "0000"}}
  - frames: 1
  - expect: {glass: {com0: "1011", com1: "1100", com2: "0111", com3: "1010"}}
  - write: "4B"  # so does 1:3
  - frames: 94
  - expect: {glass: {com0: "0000", com1: "0000", com2: "0000"}}
  - frames: 1
  - expect: {glass: {com0: "1011", com1: "1100", com2: "0111"}}
  - write: CA 71  # 1:2 without the alternate bit blanks too
  - frames: 94
  - expect: {glass: {com0: "0000", com1: "0000"}}
  - frames: 1
  - expect: {glass: {com0: "1011", com1: "1100"}}
  - write: F9 75  # starting from bank 1, the swap shows bank 0
  - frames: 94
  - expect: {glass: {com0: "1011", com1: "1100"}}
  - frames: 1
  - expect: {glass: {com0: "0111", com1: "1010"}}
