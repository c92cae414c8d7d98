# A frame is 2880 ticks, 16 ms. In power-saving mode it is 480 ticks at 31 kHz, 15.48 ms.
name: frame length on the 180 kHz oscillator
rules: [pcf.frame]
chip: BL55077
also: [BL55070, BL55028]
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - write: 00 12 34 56 78 9A BC DE F0
  - frames: 6
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - write: "4B"  # 1:3: fewer slots, the same frame
  - frames: 6
  - expect:
      glass: {com0: "0000000111111110", com1: "0001111000011110", com2: "0110011001100110"}
  - write: "58"  # power-saving mode
  - frames: 6
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - write: "48"
  - frames: 6
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  # The other pairs of multiplex mode and power-saving bit.
  - write: "4A"
  - frames: 1
  - write: "49"
  - frames: 1
  - write: "59"
  - frames: 1
  - write: "5A"
  - frames: 1
  - write: "5B"
  - frames: 1
  - expect: {glass: {com0: "0000000111111110"}}
  # The slowest blink serves as a frame counter: frame 63 is lit and frame 64 is dark.
  - reset: power
  - write: C8 F3 00 A7
  - wait: 998ms  # into frame 62
  - frames: 1
  - expect: {glass: {com0: "10"}}
  - frames: 1
  - expect: {glass: {com0: "00"}}
  - reset: power
  - write: D8 F3 00 A7
  - wait: 966ms  # into frame 62
  - frames: 1
  - expect: {glass: {com0: "10"}}
  - frames: 1
  - expect: {glass: {com0: "00"}}
