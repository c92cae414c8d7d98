# Bytes back to back at each limit, with true clock ratios.
name: the bus runs at 100 kHz, or 21 kHz in power-saving mode
rules: [bus.speed]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
pacing: real
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - wait: 50ms  # out of power-saving mode, had the chip started in it
  - timing: {speed: 100kHz}
  - bus: S AW+ C8+ 00+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+ Sr E0- FF- P
  - timing: {speed: 100kHz, high: 4us}
  - bus: S AW+ 04+ 56+ 78+ P
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - timing: {speed: 21kHz}
  - write: "58"  # power-saving mode
  - frames: 2
  - bus: S AW+ 00+ 21+ 43+ 65+ 87+ A9+ CB+ ED+ 0F+ P
  - frames: 1
  - expect:
      glass:
        com0: "0000001011111101"
        com1: "0010110100101101"
        com2: "1001100110011001"
        com3: "0101010101010101"
