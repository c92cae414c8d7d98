# Our choice. Neither the blink command nor display on restarts the count.
name: the blink is timed from power-on
rules: [pcf.blink-phase]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: 00 A7
  - frames: 9
  - write: C8 71  # during frame 10
  - frames: 5
  - expect: {glass: {com0: "10", com1: "01", com2: "11", com3: "01"}}
  # Frame 16 is scanned as usual, with every segment off.
  - frames: 1
  - expect: {drive: {com0: "0C848484", seg0: "48484848", seg1: "48484848"}}
  - frames: 15
  - expect: {glass: {com0: "00", com1: "00", com2: "00", com3: "00"}}
  - frames: 1
  - expect: {glass: {com0: "10", com1: "01", com2: "11", com3: "01"}}
