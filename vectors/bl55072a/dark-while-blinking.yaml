# Each pair of waits covers more than half a period.
name: all off, and then display off, keep a blinking glass dark
rules: [bu.priority]
chip: BL55072A
steps:
  - write: F3 FD C8 00 FF FF
  - repeat: {times: 2, steps: [wait: 160ms]}
  - write: FC 40
  - repeat: {times: 2, steps: [wait: 140ms]}
  - frames: 1
  - expect: {glass: {com0: "0000", com1: "0000", com2: "0000", com3: "0000"}}
