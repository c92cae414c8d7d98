# That is 160 frames at 80 Hz. Three whole periods are enough to time it from the pins.
name: blink 1 has a period of 2 s
rules: [bu.blink]
chip: BL55072A
steps:
  - write: F1 C8 00 12 34 56 78 9A BC DE F0  # the data arrives during frame 0
  - frames: 40
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - frames: 439  # frame 479 ends the third period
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
