# The reset byte's other fields are ignored, but its C bit is not.
name: software reset restores the registers and keeps RAM
rules: [bu.soft-reset]
chip: BL55080
steps:
  - write: 00 21 43 56 78 9A BC DE F0
  - write: ED CA FA 71  # 50 Hz, power 1, EVR 10, all on, line inversion, on
  - frames: 2
  - bus: S 7C+ F3+ 00+ 12+ 34+ P  # reset with line inversion and display on, then ADSET 0 and data
  - frames: 1
  - expect:
      ram: "48 2C 6A 1E 59 3D 7B 0F"
      registers:
        evr: 0
        frame_rate: 0
        power: 2
        frame_inversion: 1
        display: 0
        all_on: 0
        all_off: 0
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
  - write: F9 76  # all off does not outlast a reset either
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
  # The pointer is cleared and, by our choice, so is a register selection.
  - write: 85 72 9D
  - expect: {ram: "B9 2C", registers: {pointer: 1}}
  - bus: S 7C+ A4+ F2+ Sr 7D+ RN=9D P
  # All of RAM is kept.
  - write: 00 A7*35
  - write: "72"
  - bus: S AW+ 80+ Sr AR+ R=A7*34 RN=A7 P
  - write: 86 72 9D  # the reset puts the pointer back to column 0
  - bus: S AW+ 80+ Sr AR+ R=9D RN=A7 P
