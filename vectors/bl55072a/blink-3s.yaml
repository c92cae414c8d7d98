# That is 240 frames at 80 Hz. Three whole periods are enough to time it from the pins.
name: blink 4 has a period of 3 s
rules: [bu.blink]
chip: BL55072A
steps:
  - write: F4 C8 00 12 34 56 78 9A BC DE F0  # the data arrives during frame 0
  - frames: 60
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - frames: 659  # frame 719 ends the third period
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
