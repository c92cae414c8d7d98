# Data sent with no ADSET shows the starting pointer. The second power-on must undo what was set
# before it.
name: the registers after power-on
rules: [bu.reset]
chip: BL55080
steps:
  - expect:
      registers:
        pointer: 0
        evr: 0
        frame_rate: 0
        power: 2
        frame_inversion: 1
        display: 0
        all_on: 0
        all_off: 0
  - write: 40 12 34 56 78 9A BC DE F0
  - frames: 1
  - expect:
      ram: "48 2C 6A 1E 59 3D 7B 0F"
      glass:
        com0: "00000000"
        com1: "00000000"
        com2: "00000000"
        com3: "00000000"
        com4: "00000000"
        com5: "00000000"
        com6: "00000000"
        com7: "00000000"
  - write: "75"
  - frames: 1
  - expect:
      glass:
        com0: "00001111"
        com1: "00110011"
        com2: "01010101"
        com3: "11111111"
        com4: "00011110"
        com5: "01100110"
        com6: "10101010"
        com7: "00000000"
  - write: ED CA FA 71  # 50 Hz, power 1, EVR 10, all on, line inversion, on
  - reset: power
  - expect:
      registers:
        pointer: 0
        evr: 0
        frame_rate: 0
        power: 2
        frame_inversion: 1
        display: 0
        all_on: 0
        all_off: 0
  - write: 75 21 43 65 87 A9 CB ED 0F
  - frames: 1
  - expect:
      glass:
        com0: "00011110"
        com1: "01100110"
        com2: "10101010"
        com3: "00000000"
        com4: "00001111"
        com5: "00110011"
        com6: "01010101"
        com7: "11111111"
