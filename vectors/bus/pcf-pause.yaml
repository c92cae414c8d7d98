# The datasheets give no lowest bus speed. SMBus devices give up after 25 to 35 ms.
name: a transfer may pause
rules: [bus.speed]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
pacing: real
steps:
  - bus: S AW+ C8+
  - timing: {speed: 12Hz}
  - bus: 0b1
  - timing: {speed: 100kHz}
  - bus: 0b1100000
  - timing: {speed: 25Hz}
  - bus: 0b1  # the ACK
  - timing: {speed: 100kHz}
  - bus: 00+ A7+ P
  - expect: {registers: {pointer: 2}}
