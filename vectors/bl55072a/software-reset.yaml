# The reset byte's other fields are ignored, but its C bit is not.
name: software reset restores the registers and keeps RAM
rules: [bu.soft-reset]
chip: BL55072A
steps:
  - write: 00 12 34 56 78 9A BC DE F0
  - write: BD CC F3 7E  # 53 Hz, frame inversion, power 1, on at 1/2 bias, blinking, all on
  - frames: 2
  - bus: S 7C+ EE+ 02+ A7+ P  # reset with A5 set, then ADSET 2 and data
  - frames: 1
  - expect:
      ram: "84 5E A6E1"
      registers:
        pointer_msb: 0
        frame_rate: 0
        frame_inversion: 0
        power: 2
        display: 0
        half_bias: 0
        external_clock: 0
        blink: 0
        all_on: 0
        all_off: 0
      glass:
        com0: "0000000000000000"
        com1: "0000000000000000"
        com2: "0000000000000000"
        com3: "0000000000000000"
  - bus: S 7C+ EC+ 84+ Sr 7D+ RN=00 P
  - bus: S 7C+ EC+ 85+ Sr 7D+ RN=20 P
  - write: E8 48
  - frames: 1
  - expect:
      glass: {com0: "00100001", com1: "00011110", com2: "01110110", com3: "10011010"}
      drive: {com0: "0C848484", seg0: "484848C0"}
  # The pointer is cleared. Our choices: so is a register selection, and the clock bit is ignored.
  - write: 88 EC 84 6B 9D
  - expect: {ram: "9B 5E", registers: {external_clock: 0, pointer: 2}}
  - bus: S 7C+ EC+ 85+ EA+ Sr 7D+ RN=9D P
  # All of RAM is kept.
  - write: E8 00 A7*18
  - write: "6A"
  - bus: S AW+ 80+ Sr AR+ R=A7*17 RN=A7 P
  - write: 86 6A 9D  # the reset puts the pointer back to column 0
  - bus: S AW+ 80+ Sr AR+ R=9D RN=A7 P
