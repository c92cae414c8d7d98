# That is 40 frames at 80 Hz. Three whole periods are enough to time it from the pins.
name: blink 3 has a period of 0.5 s
rules: [bu.blink]
chip: BL55072A
steps:
  - write: F3 C8 00 12 34 56 78 9A BC DE F0  # the data arrives during frame 0
  - frames: 10
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - frames: 109  # frame 119 ends the third period
  - expect:
      glass:
        com0: "0000000000000000"
        com1: "0000000000000000"
        com2: "0000000000000000"
        com3: "0000000000000000"
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - write: "70"  # off again, through what would be a dark half
  - frames: 25
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  # The period does not follow the frame rate: at 53 Hz three periods are 80 frames.
  - reset: power
  - write: BA F3 C8 00 12 34 56 78 9A BC DE F0
  - frames: 79
  - expect:
      glass:
        com0: "0000000000000000"
        com1: "0000000000000000"
        com2: "0000000000000000"
        com3: "0000000000000000"
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
