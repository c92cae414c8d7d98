# The datasheets give no lowest bus speed. SMBus devices give up after 25 to 35 ms.
name: a transfer may pause
rules: [bus.speed]
chip: BL55072A
also: [BL55080]
pacing: real
steps:
  - bus: S AW+ 80+
  - timing: {speed: 12Hz}
  - bus: 0b1
  - timing: {speed: 100kHz}
  - bus: 0b0000000
  - timing: {speed: 25Hz}
  - bus: 0b1  # the ACK
  - timing: {speed: 100kHz}
  - bus: 00+ A7+ P
  - bus: S AW+ 80+ Sr AR+ RN=A7 P
  - bus: S AW+ 80+ Sr AR+ 0b1
  - timing: {speed: 25Hz}
  - bus: 0b1  # the chip sends a 0
  - timing: {speed: 100kHz}
  - bus: 0b1111111 P
