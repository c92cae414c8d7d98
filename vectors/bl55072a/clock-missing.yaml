# The freeze is our choice. It leaves DC on the glass.
name: selecting a clock that is not there freezes the pins
rules: [bu.clock]
chip: BL55072A
steps:
  - write: C8 00 A7
  - frames: 1
  - expect: {glass: {com0: "10", com1: "01", com2: "11", com3: "01"}}
  - write: "69"  # in the first half of slot 0
  - frames: 1
  - expect: {drive: {com0: "00000000", com1: "88888888", seg0: "CCCCCCCC", seg1: "44444444"}}
  - write: "68"
  - frames: 1
  - expect: {glass: {com0: "10", com1: "01", com2: "11", com3: "01"}}
