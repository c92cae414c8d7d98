# Our choices throughout.
name: what starts, cancels and ends sleep
rules: [pcf.sleep-detail]
chip: BL55077
also: [BL55070]
steps:
  - write: C8 00 A7
  - bus: S 70+ EC+ Sr 70+ 68+ P  # a repeated S is no P, and a second sleep command cancels
  - expect: {registers: {sleep: 0, asleep: 0}}
  - bus: S 70+ EC+ C8+ Sr E0- P  # other commands do not cancel, and anybody's P will do
  - frames: 1
  - expect:
      registers: {sleep: 1, asleep: 1}
      drive: {com0: "CCCCCCCC", com3: "CCCCCCCC", seg0: "CCCCCCCC"}
  - bus: S 70+ P  # the address alone wakes nothing
  - expect: {registers: {asleep: 1}}
  - write: "4C"  # wakes the chip and is obeyed
  - frames: 1
  - expect:
      ram: "5E"
      registers: {sleep: 0, asleep: 0, half_bias: 1, pointer: 2}
      glass: {com0: "10", com1: "01", com2: "11", com3: "01"}
  - write: "6C"
  - bus: S 70+ 6C+  # a sleep command wakes it too, until the P
  - expect: {registers: {sleep: 1, asleep: 0}}
  - bus: P
  - write: "7F"  # so does an undefined opcode
  - expect: {registers: {sleep: 0, asleep: 0}}
  # Frames are numbered from waking, so a 2 Hz blink goes dark at frame 16.
  - frames: 5
  - write: "6C"
  - write: "71"
  - wait: 100us
  - frames: 15
  - expect: {glass: {com0: "10", com1: "01", com2: "11", com3: "01"}}
  - frames: 1
  - expect: {glass: {com0: "00", com1: "00", com2: "00", com3: "00"}}
