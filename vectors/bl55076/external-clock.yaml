# At 144 kHz a frame is 20 ms. Power-saving mode cannot slow this clock, so its 480 ticks take 3.33
# ms.
name: frame length on an external clock
rules: [pcf.frame]
chip: BL55076
also: [BL55077, BL55066]
external_clock: 144kHz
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
  # The fastest blink serves as a frame counter: frame 15 is lit and frame 16 is dark.
  - reset: power
  - write: C8 F1 00 A7
  - wait: 288ms  # into frame 14
  - frames: 1
  - expect: {glass: {com0: "10"}}
  - frames: 1
  - expect: {glass: {com0: "00"}}
  - reset: power
  - write: D8 F1 00 A7
  - wait: 63500us  # into frame 14
  - frames: 1
  - expect: {glass: {com0: "10"}}
  - frames: 1
  - expect: {glass: {com0: "00"}}
