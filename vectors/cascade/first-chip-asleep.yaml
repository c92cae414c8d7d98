# Our choice. Only the BL55077 knows the sleep command. Its 180 kHz clock makes a frame 16 ms on
# both chips.
name: the shared clock runs on while the first chip sleeps
rules: [pcf.cascade]
devices:
  - {chip: BL55077, subaddress: 0}
  - {chip: BL55076, subaddress: 1}
steps:
  - write: C8 F1 E0 00 A7
  - write: E1 00 A7
  - write: "6C"
  - wait: 100ms
  - frames: 2
  - expect:
      device: 0
      registers: {asleep: 1}
      glass: {com0: "00", com1: "00", com2: "00", com3: "00"}
  - expect: {device: 1, glass: {com0: "10", com1: "01", com2: "11", com3: "01"}}
  - wait: 200ms  # into the dark half of the blink, 256 to 512 ms
  - frames: 2
  - expect: {device: 1, glass: {com0: "00", com1: "00", com2: "00", com3: "00"}}
  - write: "70"  # wakes the first chip and ends the blink
  - frames: 3
  - expect: {device: 0, glass: {com0: "10", com1: "01", com2: "11", com3: "01"}}
  - expect: {device: 1, glass: {com0: "10", com1: "01", com2: "11", com3: "01"}}
