# The 1:2 chip pulls SYNC in mid-frame, so the 1:4 chip jumps once. From then on their last slots
# start together.
name: two addresses run two multiplex modes on one SYNC line
rules: [pcf.sync-detail]
devices:
  - {chip: BL55076}
  - {chip: BL55076, sa0: 1}
steps:
  - bus: S 70+ CA+ 00+ DA+ P
  - bus: S 72+ C8+ 00+ A7+ P
  - frames: 4
  - expect:
      device: 0
      ram: "3211"
      drive: {com0: "0C84", com1: "840C", seg0: "C0C0", seg1: "48C0"}
  - expect:
      device: 1
      ram: "5E00"
      registers: {mux: 4}
      glass: {com0: "10", com1: "01", com2: "11", com3: "01"}
