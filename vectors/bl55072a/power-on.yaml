# Data sent with no ADSET shows the starting pointer. The second power-on must undo what was set
# before it.
name: the registers after power-on
rules: [bu.reset]
chip: BL55072A
steps:
  - expect:
      registers:
        pointer: 0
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
  - write: 70 12 34 56 78 9A BC DE F0
  - frames: 1
  - expect:
      ram: "84C2A6E195D3B7F0"
      glass:
        com0: "0000000000000000"
        com1: "0000000000000000"
        com2: "0000000000000000"
        com3: "0000000000000000"
  - bus: S 7C+ EC+ 84+ Sr 7D+ RN=00 P
  - bus: S 7C+ EC+ 85+ Sr 7D+ RN=20 P
  - write: BD CC F3 7E  # 53 Hz, frame inversion, power 1, on at 1/2 bias, blinking, all on
  - reset: power
  - expect:
      registers:
        pointer: 0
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
  - write: 48 12 34 56 78 9A BC DE F0
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
      drive: {com0: "0C848484", seg0: "484848C0"}
  - bus: S 7C+ EC+ 84+ Sr 7D+ RN=00 P
  - bus: S 7C+ EC+ 85+ Sr 7D+ RN=24 P  # the display bit is the only change
  - reset: power
  - write: 02 A7  # bit 5 of the pointer starts clear, so this is column 2
  - bus: S 7C+ E8+ 82+ Sr 7D+ RN=A7 P
