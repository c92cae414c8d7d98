# Three whole periods, enough to time the blink from the pins. All the set-up falls in frame 0.
name: the 0.5 Hz blink takes 128 frames
rules: [pcf.blink]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - write: F3 00 12 34 56 78 9A BC DE F0
  - frames: 32
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - frames: 351  # frame 383 ends the third period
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
