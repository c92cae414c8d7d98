# Both chips keep the same count. The second one acknowledges the byte that crosses over; nobody
# acknowledges the one that leaves it.
name: one byte is shared between two chips
rules: [pcf.advance, pcf.data-ack]
devices:
  - {chip: BL55076, subaddress: 0}
  - {chip: BL55076, subaddress: 1}
steps:
  - bus: S 70+ C8+ E0+ 27+ A7+ 12+ P
  - expect: {device: 0, ram: {0: "000", 39: "5"}, registers: {pointer: 3, subaddress: 1}}
  - expect: {device: 1, ram: {0: "E84", 39: "0"}, registers: {pointer: 3, subaddress: 1}}
  - bus: S 70+ CB+ 26+ 9D- P  # 1:3
  - frames: 1
  - expect:
      device: 1
      ram: {38: "17"}
      registers: {pointer: 1, subaddress: 2}
      glass: {com0: "000", com1: "100", com2: "101"}
