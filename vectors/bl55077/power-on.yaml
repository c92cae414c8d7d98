# Data sent with no set-up shows the starting pointer, subaddress and mux. The second power-on must
# undo what was set before it.
name: the registers after power-on
rules: [pcf.reset]
chip: BL55077
also: [BL55070]
steps:
  - expect:
      registers:
        pointer: 0
        subaddress: 0
        mux: 4
        display: 0
        half_bias: 0
        low_power: 0
        alternate: 0
        blink: 0
        input_bank: 0
        output_bank: 0
        sleep: 0
        asleep: 0
  - bus: S AW+ 68+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+ P
  - frames: 1
  - expect:
      ram: "84C2A6E195D3B7F0"
      glass:
        com0: "0000000000000000"
        com1: "0000000000000000"
        com2: "0000000000000000"
        com3: "0000000000000000"
  - write: "48"
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - write: CF F5 E0 05  # 1:3 at 1/2 bias, blinking, pointer 5
  - reset: power
  - expect:
      registers:
        pointer: 0
        subaddress: 0
        mux: 4
        display: 0
        half_bias: 0
        low_power: 0
        alternate: 0
        blink: 0
        input_bank: 0
        output_bank: 0
        sleep: 0
        asleep: 0
  - write: E8 4A DA  # 1:2, into bank 0
  # Long enough for even the slowest blink to show.
  - frames: 70
  - expect: {ram: "3211", glass: {com0: "1011", com1: "1100"}}
